package example;

import java.util.List;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;

/** Weighs each asset by a negative power of its volatility. */
public record InverseVol(double power) implements AllocationRule, Configurable {
  /** Takes the default power. */
  public InverseVol() {
    this(1);
  }

  @Override
  public String id() {
    return "inverse-vol";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.number("power", power, 0, 4, "How strongly calm assets are favoured"));
  }

  @Override
  public InverseVol with(Option.Values values) {
    return new InverseVol(values.number("power"));
  }

  @Override
  public Vector weights(Allocation task) {
    var covariance = task.covariance();
    var calm = Vector.of(covariance.rows(), j -> Math.pow(covariance.get(j, j), -power / 2));
    return Vector.of(calm.size(), j -> calm.get(j) / calm.sum());
  }
}
