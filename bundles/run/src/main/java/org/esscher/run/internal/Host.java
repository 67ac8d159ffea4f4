package org.esscher.run.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.api.Market;
import org.esscher.backtest.Cluster;
import org.esscher.io.PluginJars;

/**
 * Where commands run.
 *
 * @param framework the symbolic name of the OSGi framework, if it runs in one
 * @param plugins finds the plug-ins, given the user's plug-in jars
 * @param cluster opens the cluster on which backtests run, if there is one
 */
public record Host(
    Optional<String> framework,
    Function<List<Path>, Catalogue> plugins,
    Optional<BiFunction<Setup, List<Path>, Cluster>> cluster) {
  /**
   * What another machine needs, besides the plug-in jars, to give the same numbers.
   *
   * @param pricer the pricer that was named
   * @param optimizer the optimizer that was named
   * @param options the plug-ins' options that were set
   */
  public record Setup(
      Market market,
      Optional<String> pricer,
      Optional<String> optimizer,
      Map<String, String> options) {
    public Esscher esscher(List<Path> jars) {
      Esscher esscher = Esscher.of(plain().plugins().apply(jars));
      for (Map.Entry<String, String> option : options.entrySet()) {
        esscher = esscher.withOption(option.getKey(), option.getValue());
      }
      esscher = pricer.map(esscher::withPricer).orElse(esscher);
      return optimizer.map(esscher::withOptimizer).orElse(esscher);
    }
  }

  public Host(Optional<String> framework, Function<List<Path>, Catalogue> plugins) {
    this(framework, plugins, Optional.empty());
  }

  public static Host plain() {
    // The class path is scanned only if a command runs, and not for its help.
    return new Host(
        Optional.empty(),
        jars -> PluginJars.add(Catalogue.load(Host.class.getClassLoader()), jars));
  }

  public static Host of(Catalogue installed) {
    return new Host(Optional.empty(), jars -> PluginJars.add(installed, jars));
  }

  public Host withCluster(BiFunction<Setup, List<Path>, Cluster> opener) {
    return new Host(framework, plugins, Optional.of(opener));
  }
}
