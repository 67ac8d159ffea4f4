package org.esscher.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.esscher.Catalogue;
import org.esscher.io.PluginJars;

/**
 * Where the command line runs.
 *
 * @param runtime {@code plain}, or the OSGi framework's name
 * @param plugins finds the plug-ins, given the user's plug-in folders
 */
record Host(String runtime, Function<List<Path>, Catalogue> plugins) {
  static final String PLAIN = "plain";

  static Host plain() {
    return new Host(
        PLAIN,
        folders ->
            PluginJars.add(
                Catalogue.load(Host.class.getClassLoader()),
                folders.stream().flatMap(folder -> PluginJars.in(folder).stream()).toList()));
  }
}
