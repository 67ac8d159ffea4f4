package org.esscher.cli.internal.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.Catalogue;
import org.esscher.io.PluginJars;

/**
 * Where the command line runs.
 *
 * @param framework the symbolic name of the OSGi framework, if it runs in one
 * @param plugins finds the plug-ins, given the user's plug-in jars
 */
public record Host(Optional<String> framework, Function<List<Path>, Catalogue> plugins) {
  public static Host plain() {
    return new Host(
        Optional.empty(),
        jars -> PluginJars.add(Catalogue.load(Host.class.getClassLoader()), jars));
  }
}
