package plugin;

import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.WeightObjective;

/** The mean of the portfolios that each of a rule's searches finds. */
public final class Blend implements AllocationRule {
  @Override
  public String id() {
    return "blend";
  }

  @Override
  public Vector weights(Allocation task) {
    int size = task.assets().size();
    Vector equal = task.nearest(Vector.of(size, j -> 1.0 / size));
    List<Vector> parts =
        List.of(
            equal,
            task.leastRisk(),
            task.highestReturn(),
            task.minimize(halfVariance(task.covariance()), equal));
    task.remarks().warn("blended", "The weights are a blend.");
    return Vector.of(
        size, j -> parts.stream().mapToDouble(part -> part.get(j)).average().orElseThrow());
  }

  private static WeightObjective halfVariance(Matrix covariance) {
    return weights ->
        new WeightObjective.Value(
            weights.dot(covariance.times(weights)) / 2,
            () -> new WeightObjective.Slopes(covariance.times(weights), covariance::get));
  }
}
