package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;
import static org.esscher.testkit.Checklist.expectNear;

import java.util.Optional;
import org.esscher.Calibration;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.spi.Calibrator;

/**
 * Checks a calibrator on a small simulated market.
 *
 * @param partners the default subordinator, pricer, optimizer and calibrators
 */
record CalibratorChecks(Calibrator calibrator, Catalogue partners) {
  private static final Simulation MARKET = new Simulation(3, 1500, 1, Optional.empty(), 0);

  void addTo(Checklist list) {
    list.run("recovery", this::checkRecovery);
    list.run("unit-mean", this::checkMean);
    if (calibrator.usesQuotes()) {
      list.run("esscher-link", this::checkLink);
    }
    list.runStateless(2, 2, k -> fit(300 + 100 * k));
  }

  private void checkRecovery() {
    Model truth = esscher().simulate(MARKET).truth();
    Model model = fit(1500);
    expect(
        model.assets().equals(truth.assets()),
        "Its model has the assets " + model.assets() + ", not the data's.");
    for (int j = 0; j < truth.assets().size(); j++) {
      double sigma = truth.diffusion().sigma().get(j);
      expectNear(
          model.diffusion().sigma().get(j),
          sigma,
          0.15 * sigma,
          "On simulated data it misses the true sigma of a period");
    }
    expect(
        model.fit().orElseThrow().search().converged(),
        "It does not converge on clean simulated data.");
  }

  private void checkMean() {
    double mean = Clocks.mean(esscher().historicalLaw(fit(1500)).clock());
    expectNear(mean, 1, 1e-8, "The historical clock's mean must be 1");
  }

  private void checkLink() {
    Model model = fit(1500);
    if (model.surface().isPresent() && model.riskNeutral().isEmpty()) {
      // A surface is linked to nothing, so it has only the quotes to answer to.
      Vector arpe = model.fit().flatMap(Fit::smiles).orElseThrow().arpe();
      expectNear(arpe.sum() / arpe.size(), 0, 0.02, "Its surface misses clean simulated quotes");
      return;
    }
    RiskNeutral own = model.riskNeutral().orElseThrow();
    Vector implied =
        esscher().toRiskNeutral(model, own.carry()).riskNeutral().orElseThrow().measure().theta();
    for (int j = 0; j < implied.size(); j++) {
      expectNear(
          own.measure().theta().get(j),
          implied.get(j),
          1e-8,
          "Its risk-neutral theta is not the Esscher transform of its historical measure");
    }
  }

  private Model fit(int days) {
    Esscher esscher = esscher();
    Calibration own = Calibration.DEFAULT.withCalibrator(calibrator.id());
    Request request = Request.DEFAULT.withWindow(Window.LATEST.withSize(days)).withCalibration(own);
    return esscher.workflow(esscher.simulate(MARKET).market()).model(request);
  }

  /** The plug-in comes first, so that it replaces an installed one with the same id. */
  private Esscher esscher() {
    Catalogue catalogue =
        Catalogue.EMPTY.with(PluginKind.CALIBRATOR, "under test", () -> calibrator);
    for (Catalogue.Entry entry : partners.entries()) {
      catalogue = catalogue.with(entry.kind(), entry.source(), entry::plugin);
    }
    return Esscher.of(catalogue).withThreads(1);
  }
}
