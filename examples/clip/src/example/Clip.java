package example;

import java.util.List;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.ReturnFilter;

/** Cuts each log-return off at a limit, so that one bad price cannot set an asset's risk. */
public record Clip(double limit) implements ReturnFilter, Configurable {
  /** Takes the default limit. */
  public Clip() {
    this(0.2);
  }

  @Override
  public String id() {
    return "clip";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.number("limit", limit, 0.001, 1, "The largest move that is kept"));
  }

  @Override
  public Clip with(Option.Values values) {
    return new Clip(values.number("limit"));
  }

  @Override
  public Matrix apply(Task task) {
    Matrix y = task.data().returns();
    Interval kept = new Interval(-limit, limit);
    return Matrix.of(y.rows(), y.columns(), (day, j) -> kept.clamp(y.get(day, j)));
  }
}
