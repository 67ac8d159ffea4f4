package program;

import java.util.List;
import java.util.Optional;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.api.Margin;
import org.esscher.api.Vector;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;
import org.esscher.spi.Optimizer;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;

/** A program's own plug-ins, which pass their work on to the installed ones. */
final class Relays {
  static final String ID = "relay";

  private Relays() {}

  static Catalogue addTo(Catalogue installed) {
    return installed
        .with(
            PluginKind.CALIBRATOR,
            "program",
            () -> new Fitting(installed.get(Calibrator.class, "double")))
        .with(PluginKind.PRICER, "program", () -> new Pricing(installed.get(Pricer.class, "fft")))
        .with(
            PluginKind.OPTIMIZER,
            "program",
            () -> new Searching(installed.choose(Optimizer.class, Optional.empty())));
  }

  private interface Relay extends Plugin {
    @Override
    default String id() {
      return ID;
    }
  }

  private record Fitting(Calibrator next) implements Relay, Calibrator {
    @Override
    public boolean usesQuotes() {
      return next.usesQuotes();
    }

    @Override
    public Estimate calibrate(CalibrationTask task) {
      return Copies.of(next.calibrate(Copies.of(task)));
    }
  }

  private record Pricing(Pricer next) implements Relay, Pricer {
    @Override
    public List<OptionValue> price(Margin law, Vector logStrikes) {
      return next
          .price(
              new Margin(law.clock(), law.mu(), law.theta(), law.sigma(), law.periods()),
              logStrikes)
          .stream()
          .map(each -> new OptionValue(each.price(), each.error()))
          .toList();
    }
  }

  private record Searching(Optimizer next) implements Relay, Optimizer {
    @Override
    public Solution minimize(Problem problem, double tolerance) {
      Solution found = next.minimize(problem, tolerance);
      return new Solution(found.point(), found.status(), found.iterations(), found.evaluations());
    }
  }
}
