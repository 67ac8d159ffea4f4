package org.esscher;

import java.util.List;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.esscher.api.Diffusion;
import org.esscher.api.Fit;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.law.EsscherLink;
import org.esscher.law.NamedClock;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Configurable;
import org.esscher.spi.Estimate;
import org.esscher.spi.Option;

/** Matches means and covariances on the family's first clock. Its options make it misbehave. */
record Moments(String id, boolean usesQuotes, double stretch, double skew, String verdict)
    implements Calibrator, Configurable {
  Moments(String id, boolean usesQuotes) {
    this(id, usesQuotes, 1, 0, "good");
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.number("stretch", 1, 0.1, 10, "Multiplies each sigma"),
        Option.number("skew", 0, -1, 1, "Each theta over its sigma"),
        Option.text("verdict", "good", "good, doubtful or stalled"));
  }

  @Override
  public Moments with(Option.Values values) {
    return new Moments(
        id, usesQuotes, values.number("stretch"), values.number("skew"), values.text("verdict"));
  }

  @Override
  public Estimate calibrate(CalibrationTask task) {
    task.progress().accept(id + task.previous().map(model -> " warm").orElse(" cold"));
    Snapshot data = task.data();
    int n = data.assets().size();
    Diffusion sample =
        Diffusion.of(
            Matrix.of(
                new Covariance(data.returns().toArray(), false).getCovarianceMatrix().getData()));
    ShapeSpace space = new ShapeSpace(task.family(), task.shape());
    NamedClock clock = space.at(space.start());
    Vector theta = Vector.of(n, j -> skew * sample.sigma().get(j));
    Vector mu = Vector.of(n, j -> data.meanReturns().get(j) - theta.get(j));
    Model model =
        Model.historical(
            data.assets(),
            task.periodsPerYear(),
            mu,
            new Diffusion(Vector.of(n, j -> stretch * sample.sigma().get(j)), sample.correlation()),
            new Measure(clock.spec(), theta));
    return new Estimate(
        usesQuotes
            ? new EsscherLink(model).toRiskNeutral(clock, mu, theta, data.carry().orElseThrow())
            : model,
        new Fit.Search(!verdict.equals("stalled"), 3, 7),
        verdict.equals("stalled") ? List.of(id + " stalled.") : List.of(),
        verdict.equals("doubtful") ? List.of(new Warning("doubt", id + " doubts.")) : List.of());
  }
}
