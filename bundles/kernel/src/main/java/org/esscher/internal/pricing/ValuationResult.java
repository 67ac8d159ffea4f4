package org.esscher.internal.pricing;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.List;
import java.util.OptionalDouble;
import org.esscher.OptionPrice;
import org.esscher.Valuation;
import org.esscher.api.Warning;
import org.esscher.internal.RemarkCollector;

/**
 * Options that were priced.
 *
 * @param lines one for each strike
 * @param notes all that was noticed
 * @param warnings the reasons to doubt them
 */
record ValuationResult(List<Valuation.Line> lines, List<String> notes, List<Warning> warnings)
    implements Valuation {
  /** Adds a note for each strike that lacks an implied vol. */
  static ValuationResult of(List<Valuation.Line> lines, RemarkCollector remarks) {
    for (Valuation.Line line : lines) {
      if (line.price().impliedVol().isEmpty()) {
        remarks.note(
            "no-implied-vol",
            "Strike %s has no implied vol: its price is too close to a no-arbitrage bound for this pricer."
                .formatted(brief(line.price().strike())));
      }
    }
    return new ValuationResult(lines, remarks.notes(), remarks.warnings());
  }

  record Line(
      OptionPrice price,
      double callDelta,
      double putDelta,
      double gamma,
      double vega,
      OptionalDouble standardError)
      implements Valuation.Line {}
}
