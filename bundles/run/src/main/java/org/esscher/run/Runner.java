package org.esscher.run;

import java.util.function.Consumer;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.api.Remark;
import org.esscher.run.internal.Host;
import org.esscher.run.internal.spec.Spec;

/** Runs commands. It writes the files that a run names, and prints nothing. It is immutable. */
public final class Runner {
  private final Host host;

  private Runner(Host host) {
    this.host = host;
  }

  /** Runs on the plug-ins of the class path or module path. */
  public static Runner load() {
    return of(Esscher.load().catalogue());
  }

  /** Runs on some plug-ins, such as those of a container's {@link Esscher} service. */
  public static Runner of(Catalogue plugins) {
    return new Runner(Host.of(plugins));
  }

  /**
   * Runs a command.
   *
   * @throws org.esscher.api.EsscherException if the input is wrong, or there is no solution
   */
  public RunResult run(RunSpec spec) {
    return run(spec, remark -> {});
  }

  /** Does the same, and tells each remark as it is made, so that a failure loses none. */
  public RunResult run(RunSpec spec, Consumer<Remark> listener) {
    return ((Spec) spec).run(host, listener::accept);
  }
}
