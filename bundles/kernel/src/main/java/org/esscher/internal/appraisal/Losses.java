package org.esscher.internal.appraisal;

import java.util.Map;
import java.util.OptionalDouble;
import org.esscher.Appraisal;

/**
 * Losses in money.
 *
 * @param value the wealth
 * @param var the value at risk
 * @param avar the average value at risk
 * @param varError the former's standard error, if it was simulated
 * @param avarError the latter's
 * @param contributions each position's part of the average value at risk
 */
public record Losses(
    double value,
    double var,
    double avar,
    OptionalDouble varError,
    OptionalDouble avarError,
    Map<String, Double> contributions)
    implements Appraisal.Money {
  /** Returns losses that were not simulated. */
  static Losses exact(double value, double var, double avar, Map<String, Double> parts) {
    return new Losses(value, var, avar, OptionalDouble.empty(), OptionalDouble.empty(), parts);
  }
}
