package org.esscher.rule;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;

/** The least risk under the mandate's measure. */
@ServiceProvider(value = AllocationRule.class, resolution = Resolution.OPTIONAL)
public final class LeastRisk implements AllocationRule {
  @Override
  public String id() {
    return "min-risk";
  }

  @Override
  public String description() {
    return "The least risk";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public String aim(String risk, boolean relative) {
    return "for the least " + risk + (relative ? ", of its return less the benchmark's" : "");
  }

  @Override
  public Vector weights(Allocation task) {
    return task.leastRisk();
  }
}
