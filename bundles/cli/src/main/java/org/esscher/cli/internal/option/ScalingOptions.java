package org.esscher.cli.internal.option;

import java.util.Optional;
import org.esscher.Request;
import org.esscher.api.Model;
import org.esscher.api.Scaling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How one period's law goes to a horizon. */
public final class ScalingOptions {
  @Option(
      names = "--scaling",
      paramLabel = "NAME",
      description =
          "How one period's law goes to a horizon: levy adds up independent periods, and self-similar keeps the tails (default: the model file's; self-similar under the filters dynamic and implied; else levy).")
  private @Nullable String scaling;

  public Optional<Scaling> scaling() {
    return Optional.ofNullable(scaling).map(Scaling::named);
  }

  public Request applyTo(Request request) {
    return scaling().map(request::withScaling).orElse(request);
  }

  public Model applyTo(Model model) {
    return scaling().map(model::withScaling).orElse(model);
  }
}
