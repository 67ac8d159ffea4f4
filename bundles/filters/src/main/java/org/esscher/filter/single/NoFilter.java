package org.esscher.filter.single;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.api.Matrix;
import org.esscher.spi.ReturnFilter;

/** Leaves the returns as they were. */
@ServiceProvider(value = ReturnFilter.class, resolution = Resolution.OPTIONAL)
public final class NoFilter implements ReturnFilter {
  @Override
  public String id() {
    return "none";
  }

  @Override
  public String description() {
    return "The returns as they were";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public boolean takesMissingReturns() {
    return true;
  }

  @Override
  public Matrix apply(Task task) {
    return task.data().returns();
  }
}
