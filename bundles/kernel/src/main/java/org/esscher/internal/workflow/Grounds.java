package org.esscher.internal.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.api.Matrix;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Snapshot;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.book.Holdings;
import org.esscher.internal.selection.Stance;

/**
 * What the stages after the calibration stand on.
 *
 * @param model the model, with the request's scaling
 * @param snapshot the window, if the model was fitted for it
 * @param filtered the window's returns after the filter
 * @param prices all past prices, if they are at hand
 */
public record Grounds(
    Model model,
    Optional<Snapshot> snapshot,
    Optional<Matrix> filtered,
    Optional<PriceHistory> prices) {
  /** Takes a model that was given. */
  public static Grounds of(Model model, Request request) {
    return new Grounds(
        scaled(model, request), Optional.empty(), Optional.empty(), request.prices());
  }

  static Model scaled(Model model, Request request) {
    return request.scaling().map(model::withScaling).orElse(model);
  }

  Holdings holdings(Request request) {
    return new Holdings(request, model.assets(), prices, snapshot.map(Snapshot::date));
  }

  Stance stance(Toolset tools, Mandate mandate, Map<String, Double> unmeasured) {
    return Stance.of(
        tools, model, mandate, unmeasured, prices.map(PriceHistory::assets).orElse(List.of()));
  }

  /** Starts a result's remarks with those on a fit that was made for it. */
  RemarkCollector remarks() {
    RemarkCollector remarks = new RemarkCollector();
    snapshot.ifPresent(data -> RemarkCollector.notesOf(model).forEach(remarks::note));
    return remarks;
  }
}
