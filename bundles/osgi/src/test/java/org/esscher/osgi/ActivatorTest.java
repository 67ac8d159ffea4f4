package org.esscher.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.felix.framework.FrameworkFactory;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.api.ReturnLaw;
import org.esscher.spi.RiskMeasure;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.launch.Framework;

/** Runs in a real Felix, whose bundles take their classes from the tests' class path. */
class ActivatorTest {
  private final Activator activator = new Activator();

  @TempDir Path folder;
  private Framework framework;
  private BundleContext context;
  private Esscher esscher;

  @BeforeEach
  void start() throws BundleException {
    framework =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    folder.resolve("storage").toString(),
                    Constants.FRAMEWORK_BUNDLE_PARENT,
                    Constants.FRAMEWORK_BUNDLE_PARENT_FRAMEWORK,
                    Constants.FRAMEWORK_BOOTDELEGATION,
                    "org.esscher.*",
                    "felix.service.urlhandlers",
                    "false"));
    framework.start();
    context = framework.getBundleContext();
    activator.start(context);
    esscher = context.getService(context.getServiceReference(Esscher.class));
  }

  @AfterEach
  void stop() throws BundleException, InterruptedException {
    activator.stop(context);
    framework.stop();
    framework.waitForStop(0);
  }

  @Test
  void aListedPluginComesAndGoesWithItsBundle() throws Exception {
    Bundle bundle = listing("spread", Spread.class.getName());
    assertThat(installed()).isEmpty();
    bundle.start();
    assertThat(installed()).containsExactly("spread in spread.jar");
    assertThat(context.getServiceReferences(RiskMeasure.class, "(esscher.id=spread)")).hasSize(1);
    bundle.stop();
    assertThat(installed()).isEmpty();
  }

  @Test
  void aServiceThatIsRegisteredByHandComesAndGoes() {
    ServiceRegistration<RiskMeasure> service =
        context.registerService(RiskMeasure.class, new Spread(), null);
    assertThat(installed()).containsExactly("spread in " + framework.getSymbolicName());
    service.unregister();
    assertThat(installed()).isEmpty();
  }

  @Test
  void aPluginThatAnotherExtenderAlsoRegistersCountsOnce() throws Exception {
    Bundle bundle = listing("spread", Spread.class.getName());
    bundle.start();
    bundle.getBundleContext().registerService(RiskMeasure.class, new Spread(), null);
    assertThat(installed()).containsExactly("spread in spread.jar");
    assertThat(esscher.catalogue().rejections()).isEmpty();
  }

  @Test
  void ofTwoWithOneIdTheOlderBundlesStaysWhicheverStartsFirst() throws Exception {
    Bundle older = listing("older", Spread.class.getName());
    listing("newer", Spread.class.getName()).start();
    older.start();
    assertThat(installed()).containsExactly("spread in older.jar");
    assertThat(esscher.catalogue().rejections())
        .extracting(Catalogue.Rejection::source)
        .containsExactly("newer.jar");
    older.uninstall();
    assertThat(installed()).containsExactly("spread in newer.jar");
  }

  @Test
  void aBrokenPluginIsReportedWhileItsBundleRunsAndSparesItsNeighbour() throws Exception {
    Bundle bundle = listing("mixed", "example.Absent\n" + Spread.class.getName());
    bundle.start();
    assertThat(installed()).containsExactly("spread in mixed.jar");
    assertThat(esscher.catalogue().rejections())
        .singleElement()
        .satisfies(
            rejection -> {
              assertThat(rejection.source()).isEqualTo("mixed.jar");
              assertThat(rejection.cause()).contains("example.Absent");
            });
    bundle.stop();
    assertThat(esscher.catalogue().rejections()).isEmpty();
  }

  @Test
  void stoppingWithdrawsEveryServiceAndStartingFindsTheRunningBundles() throws Exception {
    listing("spread", Spread.class.getName()).start();
    activator.stop(context);
    assertThat(context.getServiceReference(Esscher.class)).isNull();
    assertThat(context.getServiceReference(RiskMeasure.class)).isNull();
    activator.start(context);
    esscher = context.getService(context.getServiceReference(Esscher.class));
    assertThat(installed()).containsExactly("spread in spread.jar");
  }

  private List<String> installed() {
    return esscher.catalogue().entries().stream()
        .filter(entry -> entry.kind() == PluginKind.RISK_MEASURE)
        .map(entry -> entry.plugin().id() + " in " + entry.source())
        .toList();
  }

  private Bundle listing(String name, String classes) throws IOException, BundleException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    manifest.getMainAttributes().putValue(Constants.BUNDLE_SYMBOLICNAME, name);
    Path file = folder.resolve(name + ".jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      jar.putNextEntry(new JarEntry(PluginKind.RISK_MEASURE.servicesFile()));
      jar.write(classes.getBytes(StandardCharsets.UTF_8));
    }
    return context.installBundle(file.toUri().toString());
  }

  /** The standard deviation. */
  public static final class Spread implements RiskMeasure {
    @Override
    public String id() {
      return "spread";
    }

    @Override
    public double of(ReturnLaw law, double tail) {
      return Math.sqrt(law.variance());
    }

    @Override
    public boolean isConvex() {
      return true;
    }
  }
}
