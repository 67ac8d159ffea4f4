package org.esscher.io.market;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.esscher.Book;
import org.esscher.Catalogue;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.api.Remark;
import org.esscher.api.SmileHistory;
import org.esscher.api.Warning;
import org.esscher.io.internal.carry.CarryReader;
import org.esscher.io.internal.holdings.BookReader;
import org.esscher.io.internal.holdings.SectorReader;
import org.esscher.io.internal.holdings.WeightReader;
import org.esscher.io.internal.prices.PriceReader;
import org.esscher.io.internal.quotes.SmileReader;
import org.esscher.io.internal.shared.Folders;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Opener;
import org.esscher.spi.TableFormat;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reads market data and weights from CSV, TSV and xlsx files and those of any {@link TableFormat},
 * finding each column by its role. An instance belongs to one thread.
 *
 * <pre>{@code
 * MarketFiles files = new MarketFiles(System.err::println);
 * Market prices = Market.of(files.prices(Path.of("prices.csv"))).withRate(0.04);
 * Market market = files.withSmiles(prices, Path.of("vols.csv"));
 * }</pre>
 *
 * <p>A path may be a folder or a zip archive, which stands for its files; a pipe, or {@code -} for
 * standard input; or {@code book.xlsx#Sheet}.
 */
public final class MarketFiles {
  private final ReadContext context;
  private final Optional<LocalDate> date;

  /** Hears what the readers make of the files. Users implement it. */
  @FunctionalInterface
  @ConsumerType
  public interface Listener {
    /** Hears of something that was assumed, left out or looks wrong. Show it to the user. */
    void notice(String text);

    /** Hears of a reason to doubt what was read. Unless this is overridden, it is a notice. */
    default void warn(Warning warning) {
      notice(warning.message());
    }

    /** Hears of either whole. Unless this is overridden, it is a notice or a warning. */
    default void remark(Remark remark) {
      if (remark.isWarning()) {
        warn(new Warning(remark.code(), remark.text()));
      } else {
        notice(remark.text());
      }
    }

    /** Hears how a file is laid out. */
    default void understood(String text) {}
  }

  /**
   * Option quotes, and what became of the others.
   *
   * @param history the quotes that were taken
   * @param leftOut how many were not, by reason
   */
  public record Smiles(SmileHistory history, Map<String, Integer> leftOut) {
    /** Copies the counts. */
    public Smiles {
      leftOut = Collections.unmodifiableMap(new TreeMap<>(leftOut));
    }
  }

  /** Finds everything from the files. */
  public MarketFiles(Listener listener) {
    this(ReadOptions.GUESS, listener);
  }

  /** Takes what the user knows of the files, and the table formats on the class path. */
  public MarketFiles(ReadOptions options, Listener listener) {
    this(options, listener, ClassPath.PLUGINS);
  }

  /** Takes the table formats among some plug-ins. */
  public MarketFiles(ReadOptions options, Listener listener, Catalogue plugins) {
    this(new ReadContext(options, listener, plugins.all(TableFormat.class)), Optional.empty());
  }

  private MarketFiles(ReadContext context, Optional<LocalDate> date) {
    this.context = context;
    this.date = date;
  }

  /**
   * Returns a reader for a model of some date. From positions or weights of several days it takes
   * the last day up to that one, in place of the last of all.
   */
  public MarketFiles asOf(LocalDate day) {
    return new MarketFiles(context, Optional.of(day));
  }

  /** Scanned only if it is needed. */
  private static final class ClassPath {
    private static final Catalogue PLUGINS = Catalogue.load(MarketFiles.class.getClassLoader());
  }

  /** Reads closing prices, the adjusted ones where a file has both. */
  public PriceHistory prices(Path... paths) {
    return new PriceReader(context, Role.PRICE, List.of(paths)).prices();
  }

  /** Reads returns, and compounds them into prices. */
  public PriceHistory returns(Path... paths) {
    return new PriceReader(context, Role.RETURN, List.of(paths)).compounded();
  }

  /**
   * Returns a market with all the option quotes of some files, in the default ranges. Its rate and
   * dividends serve to imply vols.
   */
  public Market withSmiles(Market market, Path... paths) {
    List<String> assets = market.prices().assets();
    Smiles read =
        smiles(List.of(paths), QuoteRules.DEFAULT, assets, market.rates(), market.dividends());
    return market.withSmiles(read.history());
  }

  /**
   * Reads implied vols, or option prices from which it implies them.
   *
   * @param assets the names with which tickers are matched
   * @param rates needed for prices and for deltas
   */
  public Smiles smiles(
      List<Path> paths,
      QuoteRules rules,
      List<String> assets,
      Optional<Rates> rates,
      Map<String, Rates> dividends) {
    return new SmileReader(context, rules, assets, rates, dividends).read(paths);
  }

  /**
   * Reads the risk-free rate: a number such as {@code 0.04} or {@code 4%}, or a file with dates.
   */
  public Rates rates(String numberOrFile) {
    CarryReader reader = new CarryReader(context);
    return Numbers.isNumber(numberOrFile)
        ? reader.number(Role.RATE, numberOrFile)
        : context.one(Path.of(numberOrFile), reader::rates);
  }

  /**
   * Reads dividend yields: one number for all of some assets, or a file by asset, by date or both.
   */
  public Map<String, Rates> dividends(String numberOrFile, List<String> assets) {
    CarryReader reader = new CarryReader(context);
    if (!Numbers.isNumber(numberOrFile)) {
      return context.one(Path.of(numberOrFile), table -> reader.dividends(table, assets));
    }
    Rates common = reader.number(Role.YIELD, numberOrFile);
    return (assets.isEmpty() ? List.of(QuoteRules.ANY_ASSET) : assets)
        .stream().collect(Collectors.toMap(asset -> asset, asset -> common));
  }

  /**
   * Reads weights by asset. Names are matched with some known ones, and others are kept as they
   * are.
   */
  public Map<String, Double> weights(Path file, List<String> assets) {
    return context.one(file, table -> new WeightReader(table, assets, date, context).read());
  }

  /**
   * Reads a book: quantities with prices, or values, and cash. Names are matched as those of
   * weights are.
   */
  public Book positions(Path file, List<String> assets) {
    return context.one(file, table -> new BookReader(table, assets, date, context).read());
  }

  /** Reads a book for a market: with its assets' names, and by default as of its last date. */
  public Book positions(Path file, Market market) {
    List<LocalDate> days = market.prices().dates();
    return asOf(date.orElse(days.get(days.size() - 1))).positions(file, market.prices().assets());
  }

  /** Reads each asset's sector. */
  public Map<String, String> sectors(Path file, List<String> assets) {
    return context.one(file, table -> SectorReader.read(table, assets, context));
  }

  /**
   * Refuses a column that the options name but no file had, and notes a unit that none used. Call
   * it after reading all files.
   */
  public void requireAllColumnsFound() {
    context.requireAllColumnsFound();
    context.noteUnusedUnits();
  }

  /** Returns the files that some paths stand for, so that no output replaces one. */
  public static List<Path> filesOf(List<Path> paths) {
    return paths.stream()
        .flatMap(path -> Folders.files(path).stream())
        .map(Opener::fileOf)
        .toList();
  }
}
