package org.esscher.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** Runs the command line as a bundle in a fresh framework. Only JDK types cross the boundary. */
public final class EmbeddedCommandLine {
  private EmbeddedCommandLine() {}

  /**
   * Installs the product's jars and then the plug-ins', runs one command, and returns its exit
   * status.
   */
  @SuppressWarnings("JdkObsolete") // The OSGi API takes a Dictionary.
  public static int run(
      List<Path> product,
      List<Path> plugins,
      PrintWriter out,
      PrintWriter err,
      List<String> arguments)
      throws IOException, BundleException {
    try (Container container = new Container(EmbeddedCommandLine.class.getClassLoader())) {
      Map<String, String> broken = container.start(product);
      if (!broken.isEmpty()) {
        throw new BundleException("The product's own bundles did not start: " + broken);
      }
      BundleContext context = container.context();
      context.registerService(
          Map.class.getName(),
          container.start(plugins),
          new Hashtable<>(Map.of("esscher.rejected", true)));
      return context
          .getService(context.getServiceReference(ToolProvider.class))
          .run(out, err, arguments.toArray(String[]::new));
    }
  }
}
