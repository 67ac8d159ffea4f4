package org.esscher.calibrator.joint;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;

/** Bianchi and Tassinari's double calibration, with the correlations held at the fit to returns. */
@ServiceProvider(value = Calibrator.class, resolution = Resolution.OPTIONAL)
public final class DoubleCalibrator implements Calibrator {
  @Override
  public String id() {
    return "double";
  }

  @Override
  public String description() {
    return "Returns and option quotes together";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public boolean usesQuotes() {
    return true;
  }

  @Override
  public boolean takesMissingReturns() {
    return true;
  }

  @Override
  public Estimate calibrate(CalibrationTask task) {
    return new JointSearch(FixedInputs.of(task)).run();
  }
}
