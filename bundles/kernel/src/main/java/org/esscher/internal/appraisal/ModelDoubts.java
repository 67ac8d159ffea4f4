package org.esscher.internal.appraisal;

import java.util.Optional;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.calibration.PoorFit;
import org.esscher.internal.calibration.TailGap;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.window.Jumps;
import org.esscher.spi.Remarks;

/** Weighs a model's warnings by what they mean for one portfolio. */
final class ModelDoubts {
  private ModelDoubts() {}

  /**
   * Passes them on, as notes where they cannot move its figures.
   *
   * @param past the portfolio's own filtered returns, if they can vouch for its law
   */
  static void weigh(
      ReturnForecast forecast,
      Vector weights,
      Evidence evidence,
      Optional<Vector> past,
      Remarks remarks) {
    Optional<PoorFit> poor = PoorFit.of(forecast.model());
    Optional<Jumps.Held> jumps = evidence.window().map(window -> new Jumps.Held(window, weights));
    boolean fitInDoubt = false;
    for (Remark each : forecast.model().remarks()) {
      if (each.isWarning() && poor.isPresent() && each.code().equals(PoorFit.CODE)) {
        fitInDoubt = true;
      } else if (each.isWarning()) {
        // A rule may have shunned an asset for its jump, so picked weights excuse none.
        boolean harmless = evidence.given() && jumps.filter(held -> held.escapes(each)).isPresent();
        remarks.add(harmless ? Remark.note(each.code(), each.text()).on(each.subject()) : each);
      }
    }
    jumps.flatMap(Jumps.Held::warning).ifPresent(remarks::add);
    if (poor.isEmpty()) {
      return;
    }
    if (past.isPresent() && past.get().size() >= TailGap.LEAST_RETURNS) {
      ReturnLaw period = forecast.period().portfolio(weights, 1);
      Optional<TailGap> gap = TailGap.between(period, past.get(), forecast.outlook().tail());
      if (gap.isPresent() || fitInDoubt) {
        remarks.add(poor.get().onPortfolio(gap));
      }
    } else if (fitInDoubt) {
      remarks.add(poor.get().byShareOf(weights));
    }
  }
}
