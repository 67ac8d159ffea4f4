package org.esscher.calibrator.surface;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;

/** Fits a surface to the option quotes, and leaves the fit to returns as it is. */
@ServiceProvider(value = Calibrator.class, resolution = Resolution.OPTIONAL)
public final class SurfaceCalibrator implements Calibrator {
  @Override
  public String id() {
    return "surface";
  }

  @Override
  public String description() {
    return "A surface of smiles from one clock, beside the fit to returns";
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
    return new SurfaceSearch(task).run();
  }
}
