package org.esscher.calibrator.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.spi.Estimate;

/** Words what the user should know of a surface. */
final class SurfaceDiagnostics {
  /** The number of quotes that are named as the worst fitted. */
  private static final int WORST = 5;

  /** A quote that is missed by less is matched to the digits that are shown. */
  private static final double MATCHED = 0.002;

  /** More cases would fill the screen. */
  private static final int MOST_NAMED = 12;

  /**
   * A slice whose quotes are missed by more than this on average is not described by the surface.
   */
  private static final double POOR = 0.1;

  private static final int DAYS_IN_A_YEAR = 365;

  private final Snapshot data;
  private final List<Remark> notes = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  SurfaceDiagnostics(Snapshot data) {
    this.data = data;
  }

  void onClock(List<String> bounds) {
    for (Remark each : Remark.of(bounds, List.of())) {
      String text = "In the surface's clock, " + each.text();
      notes.add(Remark.note("surface-on-bound", text).on(each.subject()));
    }
  }

  void onThinQuotes(boolean showsClock, boolean showsSkew, List<Expiry> thin) {
    if (!showsSkew) {
      warnings.add(
          new Warning(
              "no-skew",
              "No skew can be seen, because no expiry has quotes at strikes that are well apart. The surface matches the level of the quotes, with no skew and with the clock of the returns. Give whole smiles before you trust its tails."));
      return;
    }
    if (!showsClock) {
      note(
          "no-curvature",
          "No expiry has the three strikes that show how a smile bends, so the surface takes the clock of the returns.");
    }
    noteOf(
        "thin-slices",
        "These slices have too few quotes to show a skew, and take that of the asset's other slices, or else the median over the assets: ",
        thin.stream().map(this::name).toList());
  }

  void onRepairs(List<List<TrialSlice>> before, List<List<TrialSlice>> after, ClockPricer pricer) {
    List<String> moved = new ArrayList<>();
    for (int j = 0; j < before.size(); j++) {
      if (!before.get(j).equals(after.get(j))) {
        String from = percent(error(before.get(j), pricer));
        String to = percent(error(after.get(j), pricer));
        moved.add(data.assets().get(j) + ", from " + from + " to " + to);
      }
    }
    noteOf(
        "slices-moved",
        "Slices were moved to remove calendar arbitrage, which changes the mean error of ",
        moved);
  }

  /** Takes all the quotes, and each asset's fitted slices, which lack the wild ones. */
  void onQuotes(List<Expiry> expiries, List<List<TrialSlice>> byAsset, ClockPricer pricer) {
    List<TrialSlice> trials = byAsset.stream().flatMap(List::stream).toList();
    List<Miss> misses = new ArrayList<>();
    List<String> poor = new ArrayList<>();
    List<String> concave = new ArrayList<>();
    for (int s = 0; s < trials.size(); s++) {
      Expiry all = expiries.get(s);
      List<Quote> kept = trials.get(s).expiry().quotes();
      double[] own = pricer.misses(trials.get(s).withExpiry(all));
      List<Miss> here = new ArrayList<>();
      for (int i = 0; i < own.length; i++) {
        Quote quote = all.quotes().get(i);
        here.add(new Miss(all.asset(), quote, Math.expm1(own[i]), !kept.contains(quote)));
      }
      misses.addAll(here);
      double error =
          here.stream().filter(each -> !each.wild()).mapToDouble(Miss::size).average().orElse(0);
      if (Hump.isIn(all)) {
        concave.add(name(all) + ", missed by " + percent(error));
      } else if (error > POOR) {
        poor.add(name(all) + ", by " + percent(error));
      }
    }
    misses.sort(Comparator.comparingDouble(Miss::size).reversed());
    warnOf(
        "wild-quotes",
        "These quotes are far from the rest of their smiles, and were left out of the fit. They still count in its error. Check them: ",
        misses.stream().filter(Miss::wild).map(this::words).toList());
    warnOf(
        "concave-smile",
        "These smiles are concave, as before earnings or another event with a known date. The model cannot follow that shape, so its implied tail is unreliable up to these expiries. Take these assets' risk from their returns: ",
        concave);
    warnOf(
        "poor-smile",
        "The surface misses these smiles on average. Check their quotes, or take another model: ",
        poor);
    warnOf(
        "calendar-arbitrage",
        "The quotes hold calendar arbitrage, so no surface can match them all. These cost more than a later option at the same strike over forward. Check them: ",
        arbitrage(expiries));
    List<String> worst =
        misses.stream()
            .limit(WORST)
            .filter(each -> each.size() > MATCHED)
            .map(this::words)
            .toList();
    noteOf("worst-quotes", "The surface misses these quotes most: ", worst);
    List<String> bare =
        IntStream.range(0, byAsset.size())
            .filter(j -> byAsset.get(j).isEmpty())
            .mapToObj(data.assets()::get)
            .toList();
    noteOf(
        "assets-without-slices",
        "These assets have no quotes, so the surface takes their sigma from the returns, and the median skew: ",
        bare);
  }

  private List<String> arbitrage(List<Expiry> expiries) {
    List<Map.Entry<String, Double>> found = new ArrayList<>();
    for (int s = 1; s < expiries.size(); s++) {
      int asset = expiries.get(s).asset();
      if (expiries.get(s - 1).asset() == asset) {
        String name = data.assets().get(asset);
        QuotedArbitrage.between(expiries.get(s - 1), expiries.get(s))
            .ifPresent(worst -> found.add(Map.entry(name + " " + words(worst), worst.excess())));
      }
    }
    found.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    return found.stream().map(Map.Entry::getKey).toList();
  }

  Estimate estimate(Model model, Fit.Search search) {
    if (!search.converged()) {
      note(
          "search-stopped",
          "The search for the surface did not converge, so it may fit badly or hold calendar arbitrage. Try another model or optimizer, or look for bad quotes.");
    }
    return new Estimate(model, search, Remark.notes(notes), warnings);
  }

  private void note(String code, String text) {
    notes.add(Remark.note(code, text));
  }

  private void noteOf(String code, String lead, List<String> cases) {
    if (!cases.isEmpty()) {
      note(code, lead + listed(cases));
    }
  }

  private void warnOf(String code, String lead, List<String> cases) {
    if (!cases.isEmpty()) {
      warnings.add(new Warning(code, lead + listed(cases)));
    }
  }

  private static double error(List<TrialSlice> trials, ClockPricer pricer) {
    return trials.stream()
        .flatMapToDouble(each -> Arrays.stream(pricer.misses(each)))
        .map(miss -> Math.abs(Math.expm1(miss)))
        .average()
        .orElseThrow();
  }

  private String name(Expiry expiry) {
    return data.assets().get(expiry.asset()) + " at " + days(expiry.maturity());
  }

  private String words(Miss miss) {
    return "%s %s, where the surface has %s"
        .formatted(
            data.assets().get(miss.asset()),
            words(miss.quote()),
            percent(miss.quote().impliedVol() * (1 + miss.error())));
  }

  private static String words(QuotedArbitrage pair) {
    return words(pair.early()) + " against that " + words(pair.late());
  }

  private static String words(Quote quote) {
    return String.format(
        Locale.ROOT,
        "at %s and moneyness %.3f, quoted at %s",
        days(quote.maturity()),
        quote.moneyness(),
        percent(quote.impliedVol()));
  }

  private static String days(double years) {
    long days = Math.round(DAYS_IN_A_YEAR * years);
    return days + (days == 1 ? " day" : " days");
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String listed(List<String> cases) {
    return cases.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
        + (cases.size() > MOST_NAMED ? "; and " + (cases.size() - MOST_NAMED) + " more." : ".");
  }

  /** One quote, with {@code model vol / market vol - 1}, and whether it was left out. */
  private record Miss(int asset, Quote quote, double error, boolean wild) {
    double size() {
      return Math.abs(error);
    }
  }
}
