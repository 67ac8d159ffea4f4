package org.esscher.internal.appraisal;

import java.util.Optional;
import org.esscher.api.Matrix;

/**
 * What is known of some weights, besides the model.
 *
 * @param returns the returns to which the model was fitted, after its filter
 * @param minimised the id of the risk measure by which they were picked
 */
public record Evidence(Optional<Matrix> returns, Optional<String> minimised) {
  public static final Evidence NONE = new Evidence(Optional.empty(), Optional.empty());
}
