package org.esscher.rule;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;

/** The same weight for each asset, or as near as the limits allow. */
@ServiceProvider(value = AllocationRule.class, resolution = Resolution.OPTIONAL)
public final class EqualWeight implements AllocationRule {
  @Override
  public String id() {
    return "equal-weight";
  }

  @Override
  public String description() {
    return "The same weight for each asset";
  }

  @Override
  public Basis basis() {
    return Basis.NAMES;
  }

  @Override
  public String aim(String risk, boolean relative) {
    return "with weights as equal as the limits allow";
  }

  @Override
  public Vector weights(Allocation task) {
    int n = task.assets().size();
    Vector weights = task.nearest(Vector.of(n, j -> 1.0 / n));
    Evenness.noteIfUneven(weights, "weights", task.remarks());
    return weights;
  }
}
