package plugin;

import java.util.List;
import java.util.stream.Collectors;
import org.esscher.api.ClockSpec;
import org.esscher.api.Diffusion;
import org.esscher.api.Fit;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;
import org.esscher.spi.Parameter;

/** Matches the means and covariances, with no skew, on a family whose first clock has mean 1. */
public final class Moments implements Calibrator {
  @Override
  public String id() {
    return "moments";
  }

  @Override
  public boolean usesQuotes() {
    return false;
  }

  @Override
  public Estimate calibrate(CalibrationTask task) {
    Matrix returns = task.data().returns();
    Vector mean = task.data().meanReturns();
    int size = mean.size();
    Matrix covariance =
        Matrix.of(
            size,
            size,
            (i, j) ->
                returns.column(i).dot(returns.column(j)) / returns.rows()
                    - mean.get(i) * mean.get(j));
    ClockSpec clock =
        new ClockSpec(
            task.family().id(),
            task.family().parameters().stream()
                .collect(Collectors.toMap(Parameter::name, Parameter::start)));
    Model model =
        Model.historical(
            task.data().assets(),
            task.periodsPerYear(),
            mean,
            Diffusion.of(covariance),
            new Measure(clock, Vector.of(size, j -> 0)));
    return new Estimate(model, new Fit.Search(true, 1, 1), List.of());
  }
}
