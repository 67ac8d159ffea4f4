package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Portfolio;

/** The tables of an appraisal besides its risks. */
public final class RiskExhibits {
  private static final String AVAR = "avar";

  private RiskExhibits() {}

  /** Returns those that have something to show. */
  public static List<Exhibit> of(Appraisal appraisal) {
    return Stream.of(
            appraisal.money().map(money -> inMoney(money, appraisal)),
            Optional.of(positions(appraisal))
                .filter(any -> appraisal.money().isPresent() && !appraisal.ifSold().isEmpty()),
            Optional.of(sectors(appraisal)).filter(any -> !appraisal.sectors().isEmpty()),
            appraisal.active().map(active -> active(active, appraisal.portfolio())),
            appraisal.shock().map(RiskExhibits::shock),
            appraisal.replay().map(replay -> replay(replay, appraisal.money())))
        .flatMap(Optional::stream)
        .toList();
  }

  public static String amount(double money) {
    return Double.isFinite(money) ? String.format(Locale.ROOT, "%,.2f", money + 0.0) : "-";
  }

  private static Exhibit inMoney(Appraisal.Money money, Appraisal appraisal) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("In money", "Amount"), List.of("Wealth", amount(money.value()))));
    rows.addAll(losses(money));
    appraisal
        .unmeasured()
        .forEach(
            (asset, weight) ->
                rows.add(List.of("Not measured: " + asset, amount(weight * money.value()))));
    return new Exhibit(
        "In money",
        "The value at risk is the loss that is exceeded with a probability of "
            + percent(appraisal.portfolio().outlook().tail())
            + ". The average value at risk is the mean of those losses.",
        rows);
  }

  private static List<List<String>> losses(Appraisal.Money money) {
    return List.of(
        List.of("Value at risk, in money", amount(money.var()) + error(money.varError())),
        List.of(
            "Average value at risk, in money", amount(money.avar()) + error(money.avarError())));
  }

  private static String error(OptionalDouble error) {
    return error.isEmpty() ? "" : " (standard error " + amount(error.getAsDouble()) + ")";
  }

  private static Exhibit positions(Appraisal appraisal) {
    Portfolio portfolio = appraisal.portfolio();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Position",
                    "Value",
                    "Weight",
                    "Share of the risk",
                    "In money",
                    "Change if sold",
                    "In money")));
    if (portfolio.risks().containsKey(AVAR)) {
      Map<String, Double> weights = portfolio.weightsByAsset();
      double wealth = appraisal.money().map(Appraisal.Money::value).orElse(Double.NaN);
      portfolio.contributionsByAsset(AVAR).entrySet().stream()
          .filter(each -> appraisal.ifSold().containsKey(each.getKey()))
          .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
          .forEach(
              each -> {
                double weight = weights.getOrDefault(each.getKey(), 0.0);
                rows.add(
                    Stream.of(
                            List.of(each.getKey(), amount(weight * wealth), percent(weight, 2)),
                            share(each.getValue(), appraisal),
                            share(appraisal.ifSold().getOrDefault(each.getKey(), 0.0), appraisal))
                        .flatMap(List::stream)
                        .toList());
              });
    }
    return new Exhibit(
        "Positions",
        "Each position's share of the average value at risk, and how that risk would change if it alone were sold for cash. The amounts are those shares of the risk in money.",
        rows);
  }

  private static List<String> share(double part, Appraisal appraisal) {
    double share = part / appraisal.portfolio().risks().getOrDefault(AVAR, Double.NaN);
    return Stream.concat(
            Stream.of(percent(share, 2)),
            appraisal.money().map(money -> amount(share * money.avar())).stream())
        .toList();
  }

  private static Exhibit sectors(Appraisal appraisal) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("Sector", "Weight", "Share of the risk", "In money")
            .subList(0, appraisal.money().isPresent() ? 4 : 3));
    appraisal
        .sectors()
        .forEach(
            sector ->
                rows.add(
                    Stream.concat(
                            Stream.of(sector.name(), percent(sector.weight(), 2)),
                            share(sector.contributions().getOrDefault(AVAR, Double.NaN), appraisal)
                                .stream())
                        .toList()));
    return new Exhibit("Sectors", "Each sector's share of the average value at risk.", rows);
  }

  private static Exhibit active(Appraisal.Active active, Portfolio portfolio) {
    Map<String, Double> weights = portfolio.weightsByAsset();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Asset", "Weight", "Benchmark", "Active weight")));
    active.weights().entrySet().stream()
        .filter(each -> each.getValue() != 0)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEach(
            each -> {
              double weight = weights.getOrDefault(each.getKey(), 0.0);
              rows.add(
                  List.of(
                      each.getKey(),
                      percent(weight, 2),
                      percent(weight - each.getValue(), 2),
                      percent(each.getValue(), 2)));
            });
    return new Exhibit(
        "Against the benchmark",
        "The tracking error, the standard deviation of the return less the benchmark's, is "
            + percent(active.trackingError(), 2)
            + " a year. That active return has a value at risk of "
            + percent(active.var(), 4)
            + ", and an average value at risk of "
            + percent(active.avar(), 4)
            + ".",
        rows);
  }

  private static Exhibit shock(Appraisal.Shock shock) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("Given the shock", "Figure"),
                List.of("Mean log-return", percent(shock.law().mean(), 4)),
                List.of("Value at risk", percent(shock.var(), 4)),
                List.of("Average value at risk", percent(shock.avar(), 4))));
    shock.money().ifPresent(money -> rows.addAll(losses(money)));
    return new Exhibit(
        "Shock",
        "The log-return over the horizon is taken to be "
            + shock.returns().entrySet().stream()
                .map(each -> percent(each.getValue()) + " for " + each.getKey())
                .collect(Collectors.joining(", "))
            + ". The other assets move with that, and the variance that is left in them is "
            + fixed(shock.clockSpeed(), 2)
            + " times its usual size. The figures include the shock itself.",
        rows);
  }

  private static Exhibit replay(Appraisal.Replay replay, Optional<Appraisal.Money> money) {
    BiFunction<String, Double, List<String>> row =
        (label, change) ->
            Stream.concat(
                    Stream.of(label, percent(change, 2)),
                    money.map(known -> amount(change * known.value())).stream())
                .toList();
    return new Exhibit(
        "Replay",
        "Today's weights are bought at the close of "
            + replay.from()
            + ", and held to that of "
            + replay.to()
            + ". A loss is negative.",
        List.of(
            List.of("Change in wealth", "Share", "In money").subList(0, money.isPresent() ? 3 : 2),
            row.apply("At the end", replay.simpleReturn()),
            row.apply("At the lowest close", replay.lowest())));
  }
}
