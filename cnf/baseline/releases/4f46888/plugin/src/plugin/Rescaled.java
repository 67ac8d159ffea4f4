package plugin;

import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.Scaling;
import org.esscher.api.Vector;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.ReturnFilter;

/** Scales each asset's returns to the mean square of its latest days. */
public record Rescaled(int days) implements ReturnFilter, Configurable {
  /** Takes the default number of days. */
  public Rescaled() {
    this(60);
  }

  @Override
  public String id() {
    return "rescaled";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.number("days", days, 10, 250, "The days that set the scale"));
  }

  @Override
  public Rescaled with(Option.Values values) {
    return new Rescaled((int) values.number("days"));
  }

  @Override
  public Scaling scaling() {
    return Scaling.SELF_SIMILAR;
  }

  @Override
  public Matrix apply(Task task) {
    task.remarks().note("The returns are rescaled.");
    task.remarks().warn("few-days", "The scale rests on " + days + " days.");
    Matrix returns = task.data().returns();
    Vector scales = Vector.of(returns.columns(), j -> scale(returns.column(j)));
    return Matrix.of(
        returns.rows(), returns.columns(), (day, j) -> scales.get(j) * returns.get(day, j));
  }

  private double scale(Vector all) {
    Vector latest = Vector.of(days, day -> all.get(all.size() - days + day));
    return Math.sqrt(latest.dot(latest) / days / (all.dot(all) / all.size()));
  }
}
