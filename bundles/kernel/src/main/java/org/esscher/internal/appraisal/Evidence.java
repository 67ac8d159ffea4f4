package org.esscher.internal.appraisal;

import java.util.Optional;
import org.esscher.api.Matrix;
import org.esscher.api.Snapshot;

/**
 * What is known of some weights, besides the model.
 *
 * @param window the window to which the model was fitted
 * @param returns its returns after the model's filter
 * @param minimised the id of the risk measure by which they were picked
 * @param given whether they were given, so that an asset without a weight plays no part
 */
public record Evidence(
    Optional<Snapshot> window,
    Optional<Matrix> returns,
    Optional<String> minimised,
    boolean given) {
  public static final Evidence NONE = ofGiven(Optional.empty(), Optional.empty());

  public static Evidence ofGiven(Optional<Snapshot> window, Optional<Matrix> returns) {
    return new Evidence(window, returns, Optional.empty(), true);
  }

  /** Returns the same for weights that a rule has picked. */
  public Evidence pickedBy(Optional<String> measure) {
    return new Evidence(window, returns, measure, false);
  }
}
