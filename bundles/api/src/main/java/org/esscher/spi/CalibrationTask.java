package org.esscher.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;

/**
 * All that a calibrator is handed.
 *
 * @param data the returns and quotes
 * @param family the family of clocks
 * @param shape the family's shape parameters, with the user's ranges
 * @param periodsPerYear periods in a year
 * @param ksWeight the weight of the KS distances against the pricing errors
 * @param pricer the pricer to use
 * @param optimizer the optimizer to use
 * @param historicalFit the same family's fit to the returns alone, for calibrators that use quotes
 * @param previous this calibrator's model of the same family and assets on an earlier day, as a
 *     start
 * @param workers threads to run on
 * @param progress takes a short line on the state of the search
 */
public record CalibrationTask(
    Snapshot data,
    Subordinator family,
    List<Parameter> shape,
    double periodsPerYear,
    double ksWeight,
    Pricer pricer,
    Optimizer optimizer,
    Optional<Model> historicalFit,
    Optional<Model> previous,
    Workers workers,
    Consumer<String> progress) {
  /** Copies the shape. */
  public CalibrationTask {
    shape = List.copyOf(shape);
  }
}
