package org.esscher.internal.position;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;

/**
 * What is held, valued once for all the stages that follow.
 *
 * @param instruments the positions and the cash; if the wealth is not known, for a wealth of 1
 * @param weights the book's linear part: its exposure to each risk factor over the wealth, unless
 *     that is 0
 * @param wealth the wealth of which the weights are shares, if it is known
 * @param remarks what was noticed in valuing it
 */
public record ValuedBook(
    List<Instrument> instruments,
    Map<String, Double> weights,
    OptionalDouble wealth,
    List<Remark> remarks) {
  /** Holds shares of a wealth, and the rest of it in cash. */
  public static ValuedBook ofWeights(
      Map<String, Double> given, OptionalDouble wealth, List<Remark> remarks) {
    Map<String, Double> weights = ByAsset.besides(List.of(), given);
    List<Instrument> held = new ArrayList<>();
    weights.forEach(
        (asset, weight) ->
            held.add(new Share(asset, weight * wealth.orElse(1), Double.NaN, 1, false)));
    held.add(new Cash((1 - ByAsset.net(weights)) * wealth.orElse(1)));
    return new ValuedBook(List.copyOf(held), weights, wealth, remarks);
  }

  /** Holds some instruments, behind which a wealth stands. */
  public static ValuedBook of(
      List<? extends Instrument> positions, double cash, double wealth, List<Remark> remarks) {
    Map<String, Double> weights = new LinkedHashMap<>();
    positions.forEach(
        each ->
            each.exposures()
                .forEach((factor, size) -> weights.merge(factor, size / wealth, Double::sum)));
    return new ValuedBook(
        Stream.<Instrument>concat(positions.stream(), Stream.of(new Cash(cash))).toList(),
        ByAsset.besides(List.of(), weights),
        OptionalDouble.of(wealth),
        remarks);
  }

  public double cash() {
    return instruments.stream().filter(Cash.class::isInstance).mapToDouble(Instrument::value).sum();
  }

  /**
   * Returns the position in each of some assets: one that is not held has no value, and its last
   * close.
   */
  public List<Share> shares(List<String> assets, LastCloses closes) {
    Map<String, Share> held =
        instruments.stream()
            .filter(Share.class::isInstance)
            .collect(Collectors.toMap(Instrument::name, Share.class::cast));
    Function<String, Share> none = asset -> new Share(asset, 0, closes.of(asset), 1, true);
    return assets.stream().map(asset -> held.computeIfAbsent(asset, none)).toList();
  }

  /** Returns the instruments that some risk factors move, and no others do. */
  public List<Instrument> movedBy(List<String> factors) {
    Set<String> known = Set.copyOf(factors);
    return instruments.stream()
        .filter(each -> known.containsAll(each.exposures().keySet()))
        .filter(each -> ByAsset.gross(each.exposures()) > 0)
        .toList();
  }

  /** Returns the weights of a model's assets. */
  public Vector measured(List<String> assets) {
    return ByAsset.over(assets, weights);
  }

  /** Returns the weights of the positions that a model of some assets lacks. */
  public Map<String, Double> unmeasured(List<String> assets) {
    return ByAsset.besides(assets, weights);
  }

  /** Returns the share of some positions in the gross size of those and others. */
  public static double shareOf(Map<String, Double> some, Vector others) {
    double size = ByAsset.gross(some);
    return size == 0 ? 0 : size / (size + Arrays.stream(others.toArray()).map(Math::abs).sum());
  }

  /** Returns its remarks, with a warning on the fate of the positions that a model lacks. */
  public List<Remark> remarks(List<String> assets, String fate) {
    Map<String, Double> lacking = unmeasured(assets);
    RemarkCollector all = new RemarkCollector().add(remarks);
    if (!lacking.isEmpty()) {
      String share = percent(shareOf(lacking, measured(assets)), 1);
      all.warn(
          "unmeasured",
          "%s of the book, by size, is not measured, because the model lacks %s. %s Give a long enough history of their prices, or correct their names."
              .formatted(share, String.join(", ", lacking.keySet()), fate));
    }
    return all.all();
  }

  /**
   * Returns what a search among some assets may allot: the cash and the positions in those. Other
   * capital cannot be spent.
   */
  public Budget budget(List<String> assets) {
    Map<String, Double> kept = unmeasured(assets);
    double share =
        instruments.stream().mapToDouble(Instrument::value).sum() / wealth.orElseThrow()
            - ByAsset.net(kept);
    if (!(share > Budget.ROUNDING)) {
      throw new InvalidInputException(
          "Nothing is left to invest: the cash and the positions in the model's assets are worth %s. Add the capital that may be spent as a row CASH, and check the names: the model has %s."
              .formatted(fixed(share * wealth.orElseThrow(), 2), some(assets)));
    }
    return new Budget(share, kept);
  }
}
