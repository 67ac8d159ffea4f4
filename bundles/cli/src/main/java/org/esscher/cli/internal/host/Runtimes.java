package org.esscher.cli.internal.host;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.esscher.api.InvalidInputException;
import org.esscher.io.PluginJars;
import picocli.CommandLine;

/**
 * Hands a command to a real OSGi framework. The framework gets a class loader of its own, so none
 * of the product's classes leak in.
 */
public final class Runtimes {

  private static final List<String> FRAMEWORKS = List.of("equinox", "felix");

  private Runtimes() {}

  public static int run(String name, List<Path> plugins, CommandLine command) {
    if (!FRAMEWORKS.contains(name)) {
      throw new InvalidInputException(
          "There is no runtime '" + name + "'. Known: plain, equinox, felix.");
    }
    Path lib = lib();
    Path framework = lib.resolveSibling("runtimes").resolve(name + ".jar");
    if (!Files.exists(framework)) {
      throw new InvalidInputException(
          "The %s runtime is not installed at %s. Run the esscher launcher, or take --runtime plain."
              .formatted(name, framework));
    }
    List<String> arguments = command.getParent().getParseResult().originalArgs();
    try {
      // The loader stays open: a framework's threads may load classes until the program ends.
      URL[] path = {
        framework.toUri().toURL(), framework.resolveSibling("launcher.jar").toUri().toURL()
      };
      Class<?> launcher =
          new URLClassLoader(name, path, ClassLoader.getPlatformClassLoader())
              .loadClass("org.esscher.launcher.EmbeddedCommandLine");
      return (Integer)
          launcher
              .getMethod(
                  "run", List.class, List.class, PrintWriter.class, PrintWriter.class, List.class)
              .invoke(
                  null, PluginJars.in(lib), plugins, command.getOut(), command.getErr(), arguments);
    } catch (InvocationTargetException failure) {
      throw new IllegalStateException("The " + name + " runtime failed.", failure.getCause());
    } catch (IOException | ReflectiveOperationException failure) {
      throw new IllegalStateException("The " + name + " runtime could not be started.", failure);
    }
  }

  private static Path lib() {
    try {
      return Objects.requireNonNull(
          Path.of(Runtimes.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .getParent());
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
