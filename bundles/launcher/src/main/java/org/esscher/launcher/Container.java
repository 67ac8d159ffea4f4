package org.esscher.launcher;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceConsumer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * A running OSGi framework, whichever is on the class path, with its storage in a temporary folder.
 */
@ServiceConsumer(value = FrameworkFactory.class, resolution = Resolution.OPTIONAL)
public final class Container implements AutoCloseable {
  private static final long STOP_MILLIS = 10_000;

  private static final Pattern PACKAGE =
      Pattern.compile("(?:osgi\\.wiring\\.package=|Import-Package: )([\\w.]+)");

  private final Path storage;
  private final Framework framework;

  /** Starts the framework that a class loader offers. */
  public Container(ClassLoader loader) throws IOException, BundleException {
    storage = Files.createTempDirectory("esscher-osgi");
    Map<String, String> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, storage.toString());
    settings.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    // Reflection generates classes that need these.
    settings.put(Constants.FRAMEWORK_BOOTDELEGATION, "jdk.internal.reflect");
    // With either kind of leniency, broken bundles would appear to work.
    settings.put("felix.bootdelegation.implicit", "false");
    settings.put("osgi.context.bootdelegation", "false");
    settings.put("felix.service.urlhandlers", "false");
    settings.put("felix.log.level", "0");
    FrameworkFactory factory =
        ServiceLoader.load(FrameworkFactory.class, loader).findFirst().orElseThrow();
    framework = factory.newFramework(settings);
    framework.start();
  }

  /** Returns the system bundle's context. */
  public BundleContext context() {
    return framework.getBundleContext();
  }

  /** Installs a jar, first making it a bundle if it is not one. */
  public Bundle install(Path jar) throws IOException, BundleException {
    return install(jar, List.of());
  }

  private Bundle install(Path jar, List<Path> neighbours) throws IOException, BundleException {
    try (InputStream bundle = PlainJars.asBundle(jar, neighbours)) {
      return context().installBundle(jar.toAbsolutePath().toString().replace('\\', '/'), bundle);
    }
  }

  /** Installs jars and then starts them, and returns why each one that failed did, by file name. */
  public Map<String, String> start(List<Path> jars) {
    Map<String, String> failures = new LinkedHashMap<>();
    Map<Bundle, String> installed = new LinkedHashMap<>();
    for (Path jar : jars) {
      try {
        installed.put(install(jar, neighbours(jar, jars)), jar.getFileName().toString());
      } catch (IOException | BundleException | SecurityException failure) {
        failures.put(
            jar.getFileName().toString(),
            "it is corrupt or not a jar (" + failure.getMessage() + "); build or copy it again");
      }
    }
    installed.forEach(
        (bundle, name) -> {
          try {
            bundle.start();
          } catch (BundleException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            boolean resolved = bundle.getState() != Bundle.INSTALLED;
            failures.put(
                name, resolved ? "it failed as it started: " + cause : unresolved(failure));
          }
        });
    return failures;
  }

  private static List<Path> neighbours(Path jar, List<Path> jars) {
    Path own = jar.toAbsolutePath().normalize();
    return jars.stream()
        .map(each -> each.toAbsolutePath().normalize())
        .filter(each -> !each.equals(own) && Objects.equals(each.getParent(), own.getParent()))
        .toList();
  }

  private static String unresolved(BundleException failure) {
    String detail =
        String.valueOf(failure.getMessage())
            .replaceAll("\\s+", " ")
            .replaceFirst(" Unresolved requirements: \\[.*", "")
            .strip();
    // Both frameworks end on the requirement that is at the root of the trouble.
    String missing =
        PACKAGE
            .matcher(detail)
            .results()
            .map(match -> match.group(1))
            .reduce((first, second) -> second)
            .orElse(detail);
    if (detail.contains("osgi.ee")) {
      return "it was built for a newer Java than this one; compile it with --release 17";
    }
    if (missing.startsWith("org.esscher.")) {
      return "it was built for a newer Esscher API than this one (%s); upgrade Esscher or rebuild the plug-in"
          .formatted(missing);
    }
    return "a dependency is missing (" + missing + "); put the bundle that has it beside this one";
  }

  /** Stops the framework, and deletes its storage. */
  @Override
  public void close() throws IOException, BundleException {
    framework.stop();
    try {
      framework.waitForStop(STOP_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    try (Stream<Path> files = Files.walk(storage)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
