package org.esscher.internal.window;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.Window;
import org.esscher.api.Carry;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.numerics.internal.Names;
import org.esscher.numerics.internal.Splits;

/** Applies the rules of a {@link Window}. */
public final class WindowCutter {
  /** The code of the note on days that are left out because the market was closed. */
  public static final String CLOSED_DAYS = "closed-days";

  /** Longer than the holidays of the lunar new year. */
  static final int LONGEST_CLOSURE_DAYS = 10;

  /** A quarterly series of rates is still current. */
  private static final int OLDEST_RATE_DAYS = 100;

  private static final double DAYS_IN_A_YEAR = 365.25;

  private final Market market;
  private final PriceHistory history;
  private final Window window;
  private final RemarkCollector remarks = new RemarkCollector();

  /** The rows of the prices on which the window's returns end. */
  private final Deque<Integer> returnRows = new ArrayDeque<>();

  public WindowCutter(Market market, Window window) {
    this.market = market;
    this.window = window;
    history = market.prices();
  }

  public Snapshot cut() {
    LocalDate wanted = window.date().orElseGet(this::lastDate);
    int[] candidates = candidates();
    int rows = history.rowOnOrBefore(wanted) + 1;
    Closures closures = new Closures(history, candidates, rows);
    int[] open =
        IntStream.range(0, rows)
            .filter(row -> hasAnyPrice(row, candidates) && !closures.isClosed(row))
            .toArray();
    if (open.length < 2
        || dateOf(open[open.length - 1]).plusDays(LONGEST_CLOSURE_DAYS).isBefore(wanted)) {
      throw new InvalidInputException(
          "There are no returns on or just before %s. The prices run from %s to %s; take a date among them."
              .formatted(
                  wanted, history.dates().get(0), history.dates().get(history.dates().size() - 1)));
    }
    LocalDate date = dateOf(open[open.length - 1]);
    if (!date.equals(wanted)) {
      remarks.note(
          "earlier-date",
          "There are no prices on " + wanted + ", so the window ends on " + date + ".");
    }
    int first = open[Math.max(0, open.length - 1 - window.size())];
    int periodsPerYear =
        PriceHistory.periodsPerYear(history.dates().subList(first, open[open.length - 1] + 1));
    if (periodsPerYear != PriceHistory.TRADING_DAYS) {
      remarks.note(
          "not-daily",
          "The rows are not daily. A horizon or a forecast counts rows, and a year should be %s periods."
              .formatted(periodsPerYear));
    }
    int[] columns = new Coverage(history, window, open, remarks).among(candidates);
    List<String> assets = Arrays.stream(columns).mapToObj(history.assets()::get).toList();
    noteClosed(
        IntStream.range(first, rows).filter(closures::isClosed).count(), "the exchange was closed");
    Matrix returns = returns(columns, open, periodsPerYear);
    Coverage.noteMissing(returns, assets, remarks);
    warnOfOddReturns(returns, assets, columns, closures);
    remarks.add(new PriceChecks(history, priceRows(open), columns).remarks(periodsPerYear));
    List<List<Quote>> quotes =
        quotes(assets, market.smiles().byDate().containsKey(wanted) ? wanted : date);
    Optional<Carry> carry = carry(assets, date);
    return new Snapshot(
        date,
        assets,
        returns,
        quotes,
        carry,
        market.simulated(),
        remarks.notes(),
        periodsPerYear,
        remarks.warnings());
  }

  /** Returns the rows of the window's returns, after the one from which the first starts. */
  private int[] priceRows(int[] open) {
    return IntStream.concat(
            returnRows.stream()
                .limit(1)
                .mapToInt(first -> open[Arrays.binarySearch(open, first) - 1]),
            returnRows.stream().mapToInt(row -> row))
        .toArray();
  }

  private void warnOfOddReturns(
      Matrix returns, List<String> assets, int[] columns, Closures closures) {
    List<LocalDate> dates = returnRows.stream().map(history.dates()::get).toList();
    int[] keepingHours =
        IntStream.range(0, columns.length).filter(j -> closures.keepsHours(columns[j])).toArray();
    StillDays.check(returns, keepingHours, remarks);
    InterpolatedDays.check(returns, dates, assets, remarks);
    StillDays.checkSingleAssets(returns, assets, remarks);
    Splits.among(returns, dates, assets)
        .ifPresent(message -> remarks.warn("likely-split", message));
    Jumps.check(returns, dates, assets, remarks);
  }

  private Optional<Carry> carry(List<String> assets, LocalDate date) {
    if (market.smiles().byDate().isEmpty() || market.rates().isEmpty()) {
      return Optional.empty();
    }
    double rate = rate(market.rates().get(), date);
    return Optional.of(
        new Carry(rate, Vector.of(assets.size(), j -> dividend(assets.get(j), date))));
  }

  private LocalDate lastDate() {
    LocalDate last = history.dates().get(history.dates().size() - 1);
    return Objects.requireNonNullElse(market.smiles().byDate().floorKey(last), last);
  }

  private int[] candidates() {
    Names names = new Names(history.assets());
    List<String> wanted = window.withAssets(names.matchAll(window.assets())).assets();
    names.report(remarks::add);
    Map<String, Integer> columns = new HashMap<>();
    history.assets().forEach(asset -> columns.put(asset, columns.size()));
    for (String name : wanted) {
      if (!columns.containsKey(name)) {
        throw new InvalidInputException(
            "There are no prices for %s. The assets are %s."
                .formatted(name, String.join(", ", history.assets())));
      }
    }
    return window.assets().isEmpty()
        ? IntStream.range(0, history.assets().size()).toArray()
        : wanted.stream().mapToInt(name -> Objects.requireNonNull(columns.get(name))).toArray();
  }

  private boolean hasAnyPrice(int row, int[] columns) {
    for (int column : columns) {
      if (!Double.isNaN(history.prices().get(row, column))) {
        return true;
      }
    }
    return false;
  }

  private LocalDate dateOf(int row) {
    return history.dates().get(row);
  }

  private Matrix returns(int[] columns, int[] open, int periodsPerYear) {
    Gaps missing = new Gaps(history, open, columns, remarks);
    boolean whole = window.minHistory().isEmpty();
    Deque<double[]> rows = new ArrayDeque<>();
    int incomplete = 0;
    int incompleteInside = 0;
    int still = 0;
    int gaps = 0;
    long longestStep =
        PriceHistory.longestStep(
            Arrays.stream(open)
                .skip(Math.max(0, open.length - 1L - window.size()))
                .mapToObj(history.dates()::get)
                .toList());
    for (int day = open.length - 1; day > 0 && rows.size() < window.size(); day--) {
      double[] row = logReturns(open[day - 1], open[day], columns);
      long step = ChronoUnit.DAYS.between(dateOf(open[day - 1]), dateOf(open[day]));
      if (step > longestStep) {
        missing.warnAcrossHole(day, step * periodsPerYear / DAYS_IN_A_YEAR);
        gaps++;
        continue;
      }
      if (known(row) < columns.length) {
        missing.keepJumps(day, row, whole);
      }
      int known = known(row);
      if (known < (whole ? columns.length : 1)) {
        incomplete++;
      } else if (Arrays.stream(row).noneMatch(move -> Math.abs(move) > 0)
          && known >= Closures.ASSETS_TO_TELL_HOLIDAYS) {
        still++;
      } else {
        rows.addFirst(row);
        returnRows.addFirst(open[day]);
        incompleteInside = incomplete;
      }
    }
    if (incompleteInside > 0) {
      String cause = whole ? "an asset lacks its return" : "no asset has a return";
      remarks.note(
          "incomplete-days", "Days left out because %s: %s.".formatted(cause, incompleteInside));
    }
    if (gaps > 0) {
      remarks.note(
          "price-gaps",
          "Returns left out because they span a gap of over %s days: %s."
              .formatted(longestStep, gaps));
    }
    noteClosed(still, "no price moved");
    if (rows.size() < window.size()) {
      remarks.note(
          "short-window",
          "The window holds only %s of the %s returns that were asked for."
              .formatted(rows.size(), window.size()));
    }
    return Matrix.of(rows.toArray(double[][]::new));
  }

  private double[] logReturns(int from, int to, int[] columns) {
    Vector before = history.prices().row(from);
    Vector after = history.prices().row(to);
    double[] row = new double[columns.length];
    Arrays.setAll(row, j -> Math.log(after.get(columns[j]) / before.get(columns[j])));
    return row;
  }

  private static int known(double[] row) {
    int known = 0;
    for (double each : row) {
      known += Double.isNaN(each) ? 0 : 1;
    }
    return known;
  }

  private void noteClosed(long days, String sign) {
    if (days > 0) {
      remarks.add(
          Remark.note(CLOSED_DAYS, "Days left out because " + sign + ": " + days + ".").on(sign));
    }
  }

  private List<List<Quote>> quotes(List<String> assets, LocalDate date) {
    NavigableMap<LocalDate, Map<String, List<Quote>>> byDate = market.smiles().byDate();
    if (byDate.isEmpty()) {
      return Collections.nCopies(assets.size(), List.of());
    }
    Map<String, List<Quote>> smiles = byDate.get(date);
    if (smiles == null) {
      String nearest =
          Stream.of(byDate.floorKey(date), byDate.ceilingKey(date))
              .filter(Objects::nonNull)
              .map(String::valueOf)
              .collect(Collectors.joining(" or "));
      throw new InvalidInputException(
          "There are no option quotes on %s. Take a date that has some, such as %s."
              .formatted(date, nearest));
    }
    List<String> bare =
        assets.stream().filter(asset -> smiles.getOrDefault(asset, List.of()).isEmpty()).toList();
    List<String> strangers =
        smiles.keySet().stream().filter(name -> !history.assets().contains(name)).toList();
    if (bare.size() == assets.size()) {
      throw new InvalidInputException(
          "None of the assets has option quotes on %s. The quotes are for %s; make the tickers match, or widen the ranges if all quotes were left out."
              .formatted(date, some(smiles.keySet())));
    }
    if (!bare.isEmpty()) {
      remarks.note(
          "assets-without-quotes",
          "No option quotes for " + String.join(", ", bare) + ": fitted to returns alone.");
    }
    if (!strangers.isEmpty()) {
      remarks.note(
          "quotes-without-prices",
          "No prices for " + String.join(", ", strangers) + ": their option quotes are left out.");
    }
    return assets.stream().map(asset -> smiles.getOrDefault(asset, List.of())).toList();
  }

  private double rate(Rates rates, LocalDate date) {
    double rate = rates.on(date);
    LocalDate set = Objects.requireNonNull(rates.byDate().floorKey(date));
    if (!set.equals(LocalDate.MIN) && set.plusDays(OLDEST_RATE_DAYS).isBefore(date)) {
      remarks.note(
          "old-rate", "The rate is that of " + set + ", the last one before " + date + ".");
    }
    return rate;
  }

  private double dividend(String asset, LocalDate date) {
    Rates yields = market.dividends().get(asset);
    if (yields == null && !market.dividends().isEmpty()) {
      remarks.add(
          Remark.note("no-dividend", "No dividend yield for " + asset + ": taken as 0.").on(asset));
    }
    return yields == null ? 0 : yields.on(date);
  }
}
