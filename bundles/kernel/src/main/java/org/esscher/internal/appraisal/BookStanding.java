package org.esscher.internal.appraisal;

import java.util.Map;
import java.util.OptionalDouble;
import org.esscher.Appraisal;
import org.esscher.Selection;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.internal.position.ValuedBook;
import org.esscher.spi.Workers;

/** A book before or after trading. {@link Selection.Standing} says what each figure is. */
public record BookStanding(
    Map<String, Double> weights,
    double cash,
    double var,
    double avar,
    Appraisal.Money money,
    OptionalDouble trackingError)
    implements Selection.Standing {
  public static BookStanding of(
      ValuedBook book, ResolvedMandate resolved, Workers workers, RemarkCollector remarks) {
    ReturnForecast forecast = resolved.forecast();
    Vector weights = book.measured(resolved.assets());
    return new BookStanding(
        ByAsset.named(resolved.assets(), weights::get, j -> weights.get(j) != 0),
        book.cash(),
        forecast.var(weights),
        forecast.avar(weights),
        LossDistribution.of(book, forecast).risks(workers, remarks),
        resolved.benchmark().stream()
            .mapToDouble(benchmark -> benchmark.trackingError(weights))
            .findFirst());
  }
}
