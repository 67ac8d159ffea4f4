package org.esscher.internal.workflow;

import java.util.Optional;
import org.esscher.Request;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.appraisal.Evidence;
import org.esscher.internal.calibration.PoorFit;
import org.esscher.internal.position.LastCloses;

/**
 * What the stages after the calibration stand on.
 *
 * @param model the model, with the request's scaling
 * @param snapshot the window, if the model was fitted for it
 * @param filtered the window's returns after the filter
 * @param closes all past prices, if they are at hand
 */
record FittedInputs(
    Model model, Optional<Snapshot> snapshot, Optional<Matrix> filtered, LastCloses closes) {
  static Model scaled(Model model, Request request) {
    return request.scaling().map(model::withScaling).orElse(model);
  }

  Evidence evidence() {
    return Evidence.ofGiven(snapshot, filtered);
  }

  /**
   * Starts a result's remarks with the notes on a fit that was made for it. A poor fit is left to
   * the portfolio, which weighs it.
   */
  RemarkCollector remarks() {
    return new RemarkCollector()
        .add(
            model.remarks().stream()
                .filter(each -> snapshot.isPresent() && !each.isWarning())
                .filter(each -> !each.code().equals(PoorFit.CODE))
                .toList());
  }
}
