package org.esscher.rule;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;

/** Markowitz's portfolio of least variance. */
@ServiceProvider(value = AllocationRule.class, resolution = Resolution.OPTIONAL)
public final class LeastVariance implements AllocationRule {
  @Override
  public String id() {
    return "min-variance";
  }

  @Override
  public String description() {
    return "The least variance";
  }

  @Override
  public Basis basis() {
    return Basis.COVARIANCE;
  }

  @Override
  public String aim(String risk, boolean relative) {
    return "for the least variance" + (relative ? " of its return less the benchmark's" : "");
  }

  @Override
  public Vector weights(Allocation task) {
    return task.leastRisk();
  }
}
