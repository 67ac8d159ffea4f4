package org.esscher;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.internal.ByAsset;

/**
 * Weights, and the risk of their log-return {@code w'Y}.
 *
 * @param assets the names
 * @param weights each asset's share of wealth
 * @param outlook the tail and horizon of the risks
 * @param risks each installed risk measure's value, by id; a loss is positive
 * @param contributions for each measure, each asset's weight times the risk's derivative in it;
 *     they add up to the risk, and are NaN if it is not finite or not homogeneous
 * @param yearlyReturn the mean log-return per year
 * @param law the law of the log-return at the horizon
 * @param trades how to reach it, if the mandate gave holdings
 * @param notes what the user should know, such as that it leans on estimated means, with the
 *     messages of the warnings
 * @param warnings the reasons to doubt it, those of its model among them
 * @param unsupported the figures that the data does not support, by a measure's id or {@link
 *     #EXCESS_KURTOSIS}, each with its value for one period in the portfolio's own past returns;
 *     NaN if those were not at hand
 */
public record Portfolio(
    List<String> assets,
    Vector weights,
    Outlook outlook,
    Map<String, Double> risks,
    Map<String, Vector> contributions,
    double yearlyReturn,
    ReturnLaw law,
    Optional<Trades> trades,
    List<String> notes,
    List<Warning> warnings,
    Map<String, Double> unsupported) {
  /** The name of the excess kurtosis among the figures. */
  public static final String EXCESS_KURTOSIS = "excessKurtosis";

  /** Copies the collections. */
  public Portfolio {
    contributions = Collections.unmodifiableMap(new TreeMap<>(contributions));
    notes = Remark.copyOf(notes);
    warnings = List.copyOf(warnings);
    unsupported = Collections.unmodifiableMap(new TreeMap<>(unsupported));
    assets = List.copyOf(assets);
    risks = Collections.unmodifiableMap(new TreeMap<>(risks));
  }

  /** Makes a portfolio with no warnings. */
  public Portfolio(
      List<String> assets,
      Vector weights,
      Outlook outlook,
      Map<String, Double> risks,
      Map<String, Vector> contributions,
      double yearlyReturn,
      ReturnLaw law,
      Optional<Trades> trades,
      List<String> notes) {
    this(
        assets,
        weights,
        outlook,
        risks,
        contributions,
        yearlyReturn,
        law,
        trades,
        notes,
        List.of(),
        Map.of());
  }

  /** Returns the notes and warnings, typed. */
  public List<Remark> remarks() {
    return Remark.of(notes, warnings);
  }

  /** Returns the weights by name, in the order of the assets. */
  public Map<String, Double> weightsByAsset() {
    return ByAsset.named(assets, weights);
  }

  /** Returns one measure's contributions by name, in the order of the assets. */
  public Map<String, Double> contributionsByAsset(String id) {
    risk(id);
    return ByAsset.named(assets, Objects.requireNonNull(contributions.get(id)));
  }

  /** Returns one measure's value, such as that of {@code avar}. */
  public double risk(String id) {
    Double risk = risks.get(id);
    if (risk == null) {
      throw new InvalidInputException(
          "No risk measure '%s' is installed. Known: %s."
              .formatted(id, String.join(", ", risks.keySet())));
    }
    return risk;
  }
}
