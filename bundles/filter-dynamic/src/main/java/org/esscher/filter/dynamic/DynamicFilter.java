package org.esscher.filter.dynamic;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.Scaling;
import org.esscher.api.Vector;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.ReturnFilter;

/** Takes returns to the volatilities and correlations that their past forecasts for tomorrow. */
@ServiceProvider(value = ReturnFilter.class, resolution = Resolution.OPTIONAL)
public final class DynamicFilter implements ReturnFilter, Configurable {
  private final Option.Values values;

  /** Takes the default constants. */
  public DynamicFilter() {
    this(Constants.defaults());
  }

  private DynamicFilter(Option.Values values) {
    this.values = values;
  }

  @Override
  public String id() {
    return "dynamic";
  }

  @Override
  public String description() {
    return "Forecasts volatilities and correlations from all the returns";
  }

  @Override
  public List<Option> options() {
    return Constants.OF_RETURNS;
  }

  @Override
  public DynamicFilter with(Option.Values given) {
    return new DynamicFilter(Constants.checked(given));
  }

  @Override
  public Scaling scaling() {
    return Scaling.SELF_SIMILAR;
  }

  @Override
  public boolean takesMissingReturns() {
    return true;
  }

  @Override
  public Matrix apply(Task task) {
    StandardisedReturns standardised =
        new StandardisedReturns(task, new Constants(values, task.periodsPerYear()));
    return standardised.returnsAt(Vector.of(task.data().assets().size(), standardised::variance));
  }
}
