package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.spi.ToolProvider;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.io.ModelFile;
import org.esscher.io.PluginJars;
import org.esscher.launcher.Container;
import org.esscher.launcher.PlainJars;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Subordinator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Plug-ins that come and go in a real framework, which sees none of the test's own classes. */
@ParameterizedClass
@ValueSource(strings = {"equinox", "felix"})
@Tag("slow")
class ContainerIT {
  private final String name;
  @TempDir private Path folder;
  private Container container;
  private Path model;

  ContainerIT(String name) {
    this.name = name;
  }

  @BeforeEach
  void start() throws Exception {
    container = new Container(framework());
    assertThat(container.start(PluginJars.in(Project.LIB))).isEmpty();
    model = folder.resolve("model.json");
    ModelFile.write(Models.threeAssets(Models.clock("ig", 1.1, 1.1), -0.1), model);
  }

  @AfterEach
  void stop() throws Exception {
    container.close();
  }

  @Test
  void pluginsAreServices() throws Exception {
    assertThat(container.context().getAllServiceReferences(Subordinator.class.getName(), null))
        .extracting(reference -> reference.getProperty("esscher.id"))
        .containsExactlyInAnyOrder("constant", "cts", "gamma", "gig", "ig");
  }

  @Test
  void installingUpdatingAndRemovingNeedNoRestart() throws Exception {
    Bundle bundle = started(PluginJar.constantRisk("mine", 1));
    assertThat(risk().json().get("mine").doubleValue()).isEqualTo(1);

    bundle.update(
        PlainJars.asBundle(
            PluginJar.constantRisk("mine", 2).writeTo(folder.resolve("plugin.jar"))));
    assertThat(risk().json().get("mine").doubleValue()).isEqualTo(2);

    remove(bundle);
    assertThat(risk().json().fieldNames()).toIterable().contains("avar").doesNotContain("mine");
  }

  @Test
  void componentsConsumeTheEntryPointAndProvidePlugins() throws Exception {
    assertThat(container.start(PluginJars.in(Path.of("target/scr")))).isEmpty();
    String component =
        "<scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.4.0' name='%1$s'><implementation class='stranger.%1$s'/><service><provide interface='%2$s'/></service>%3$s</scr:component>";
    started(
        PluginJar.constantRisk("declared", 7)
            .withFile(PluginKind.RISK_MEASURE.servicesFile(), "")
            .withClass(
                "Desk",
                """
                public class Desk implements java.util.function.DoubleSupplier {
                  private Esscher esscher;
                  public double getAsDouble() {
                    Model model = esscher.simulate(Simulation.SAMPLE).truth();
                    return esscher.portfolio(model, Mandate.DEFAULT).risk("declared");
                  }
                }""")
            .withFile("spread.xml", component.formatted("Spread", RiskMeasure.class.getName(), ""))
            .withFile(
                "desk.xml",
                component.formatted(
                    "Desk",
                    DoubleSupplier.class.getName(),
                    "<reference name='esscher' field='esscher' interface='org.esscher.Esscher'/>"))
            .asBundle("stranger", "org.esscher,org.esscher.api,org.esscher.spi")
            .withHeader("Service-Component", "spread.xml,desk.xml"));
    assertThat(service(DoubleSupplier.class).getAsDouble()).isEqualTo(7);
  }

  @Test
  void aLazyBundleCountsWhetherItStartsBeforeOrAfterEsscher() throws Exception {
    lazy("after", 1).start(Bundle.START_ACTIVATION_POLICY);
    assertThat(risk().json().path("after").doubleValue()).isEqualTo(1);

    Bundle extender =
        container.context().getAllServiceReferences(Esscher.class.getName(), null)[0].getBundle();
    extender.stop();
    Bundle before = lazy("before", 2);
    before.start(Bundle.START_ACTIVATION_POLICY);
    assertThat(before.getState()).isEqualTo(Bundle.STARTING);
    extender.start();
    assertThat(risk().json().path("before").doubleValue()).isEqualTo(2);

    before.stop();
    assertThat(risk().json().fieldNames()).toIterable().contains("after").doesNotContain("before");
  }

  @Test
  void aLazyBundlesActivatorRunsOnceAndItsServiceCounts() throws Exception {
    container
        .install(
            PluginJar.riskMeasure(
                    "woken",
                    "public double of(ReturnLaw law, double tail) { return Waker.starts; }")
                .withClass(
                    "Waker",
                    """
                    public class Waker implements org.osgi.framework.BundleActivator {
                      static int starts;
                      public void start(org.osgi.framework.BundleContext context) { starts++; }
                      public void stop(org.osgi.framework.BundleContext context) {}
                    }""")
                .asBundle("woken", "org.esscher.api,org.esscher.spi,org.osgi.framework")
                .withHeader(Constants.BUNDLE_ACTIVATOR, "stranger.Waker")
                .withHeader(Constants.BUNDLE_ACTIVATIONPOLICY, Constants.ACTIVATION_LAZY)
                .writeTo(folder.resolve("woken.jar")))
        .start(Bundle.START_ACTIVATION_POLICY);
    assertThat(
            container
                .context()
                .getAllServiceReferences(RiskMeasure.class.getName(), "(esscher.id=woken)"))
        .hasSize(1);
    assertThat(risk().json().path("woken").doubleValue()).isEqualTo(1);
  }

  @Test
  void theHigherRankingWinsAnIdAndMayChange() throws Exception {
    started(PluginJar.constantRisk("mine", 1));
    Bundle newer =
        container.install(
            PluginJar.constantRisk("mine", 2)
                .withFile(PluginKind.RISK_MEASURE.servicesFile(), "")
                .writeTo(folder.resolve("newer.jar")));
    newer.start();
    ServiceRegistration<?> service =
        newer
            .getBundleContext()
            .registerService(
                RiskMeasure.class.getName(),
                newer.loadClass("stranger.Spread").getConstructor().newInstance(),
                ranking(5));
    assertThat(risk().json().get("mine").doubleValue()).isEqualTo(2);
    service.setProperties(ranking(0));
    assertThat(risk().json().get("mine").doubleValue()).isEqualTo(1);
    service.setProperties(ranking(1));
    assertThat(risk().json().get("mine").doubleValue()).isEqualTo(2);
    service.setProperties(ranking("9"));
    assertThat(risk().json().get("mine").doubleValue()).isEqualTo(1);
  }

  @Test
  void besideSpiFlyTheToolAndEachPluginCountOnce() throws Exception {
    container.close();
    container = new Container(framework());
    Bundle mediator = container.install(Path.of("target/spifly.jar"));
    assertThat(
            container
                .context()
                .getBundle()
                .adapt(FrameworkWiring.class)
                .resolveBundles(List.of(mediator)))
        .isTrue();
    assertThat(container.start(PluginJars.in(Project.LIB))).isEmpty();

    assertThat(
            container
                .context()
                .getAllServiceReferences(RiskMeasure.class.getName(), "(serviceloader.mediator=*)"))
        .as("what SPI Fly registers")
        .isNotEmpty();
    assertThat(container.context().getServiceReferences(ToolProvider.class, null)).hasSize(1);
    JsonNode listing = run("plugins --json").json();
    assertThat(listing.get("plugins")).hasSameSizeAs(Models.ESSCHER.catalogue().entries());
    assertThat(listing.get("rejected")).isEmpty();
  }

  /** Each jar is alone in its folder, so it must borrow Commons Math and the like from Esscher. */
  @Test
  void verifyPassesAPluginOfEachKind() throws Exception {
    for (PluginKind kind : PluginKind.values()) {
      Path jar = Files.createDirectory(folder.resolve(kind.label())).resolve("plugin.jar");
      Path sound =
          switch (kind) {
            case SUBORDINATOR -> PluginJar.example().writeTo(jar);
            case FILTER -> PluginJar.example("clip", "Clip", kind).writeTo(jar);
            case RULE -> PluginJar.example("inverse-vol", "InverseVol", kind).writeTo(jar);
            case PRICER -> copyOfOurs("pricer-fft", jar);
            case TABLE_FORMAT -> copyOfOurs("format-xls", jar);
            case CALIBRATOR -> copyOfOurs("calibrator-em", jar);
            case RISK_MEASURE -> copyOfOurs("risk-measures", jar);
            case OPTIMIZER -> copyOfOurs("optimizer-nelder-mead", jar);
          };
      assertThat(run("plugins verify", sound).succeeded().out())
          .startsWith(kind.label() + " ")
          .contains("  ok    ", "All checks passed.");
    }
    Run faulty =
        run(
            "plugins verify",
            PluginJar.constantRisk("negative", -1).writeTo(folder.resolve("negative.jar")));
    assertThat(faulty.status()).isEqualTo(2);
    assertThat(faulty.out()).contains("FAIL  ");
  }

  private static Path copyOfOurs(String module, Path place) throws Exception {
    String file = "esscher-" + module + "-1.0.0.jar";
    return Files.copy(Project.LIB.resolve(file), place.resolveSibling(file));
  }

  private Bundle lazy(String id, double value) throws Exception {
    return container.install(
        PluginJar.constantRisk(id, value)
            .asBundle(id, "org.esscher.api,org.esscher.spi")
            .withHeader(Constants.BUNDLE_ACTIVATIONPOLICY, Constants.ACTIVATION_LAZY)
            .writeTo(folder.resolve(id + ".jar")));
  }

  private static Hashtable<String, Object> ranking(Object value) {
    return new Hashtable<>(Map.of(Constants.SERVICE_RANKING, value));
  }

  private ClassLoader framework() throws Exception {
    URL jar = Project.PRODUCT.resolve("runtimes/" + name + ".jar").toUri().toURL();
    return new URLClassLoader(new URL[] {jar}, getClass().getClassLoader()) {
      // Equinox attaches a framework extension by calling this, which java.net does not open to it.
      @Override
      public void addURL(URL extension) {
        super.addURL(extension);
      }
    };
  }

  @Test
  void workInFlightFinishesWithThePluginThatItBeganWith() throws Exception {
    assertThat(riskWhileRemoving("3").json().get("slow").doubleValue()).isEqualTo(3);
  }

  @Test
  void aRemovedMeasureThatWorkInFlightStillNeedsCostsAWarning() throws Exception {
    assertThat(riskWhileRemoving("Late.value()").succeeded().err())
        .contains("measure-failed", "slow", "It was removed during the work");
  }

  @Test
  void aRemovedPluginsClassLoaderIsFreed() throws Exception {
    WeakReference<ClassLoader> loader = useAndRemove(started(PluginJar.example()));
    for (int attempt = 0; attempt < 100 && loader.get() != null; attempt++) {
      System.gc();
      Thread.sleep(100);
    }
    assertThat(loader.get()).isNull();
    run("portfolio", model).refused(2, "No subordinator 'floored-gamma' is installed");
  }

  private WeakReference<ClassLoader> useAndRemove(Bundle bundle) throws Exception {
    WeakReference<ClassLoader> loader =
        new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader());
    run("calibrate --sample --assets SIM01,SIM02 --threads 3 --model floored-gamma --out", model)
        .succeeded();
    remove(bundle);
    return loader;
  }

  /** The plug-in stops twice at a barrier, which it finds in the system properties. */
  private Run riskWhileRemoving(String answer) throws Exception {
    Phaser barrier = new Phaser(2);
    System.getProperties().put("barrier", barrier);
    try {
      Bundle bundle =
          started(
              PluginJar.riskMeasure(
                      "slow",
                      """
                      public double of(ReturnLaw law, double tail) {
                        var barrier = (java.util.concurrent.Phaser) System.getProperties().get("barrier");
                        barrier.arriveAndAwaitAdvance();
                        barrier.arriveAndAwaitAdvance();
                        return %s;
                      }"""
                          .formatted(answer))
                  .withClass("Late", "class Late { static double value() { return 4; } }"));
      CompletableFuture<Run> work = CompletableFuture.supplyAsync(this::risk);
      barrier.awaitAdvanceInterruptibly(barrier.arrive(), 1, TimeUnit.MINUTES);
      remove(bundle);
      barrier.forceTermination();
      return work.get(1, TimeUnit.MINUTES);
    } finally {
      System.getProperties().remove("barrier");
    }
  }

  private Bundle started(PluginJar jar) throws Exception {
    Bundle bundle = container.install(jar.writeTo(folder.resolve("plugin.jar")));
    bundle.start();
    return bundle;
  }

  private void remove(Bundle bundle) throws Exception {
    bundle.uninstall();
    CountDownLatch refreshed = new CountDownLatch(1);
    container
        .context()
        .getBundle()
        .adapt(FrameworkWiring.class)
        .refreshBundles(null, event -> refreshed.countDown());
    assertThat(refreshed.await(1, TimeUnit.MINUTES)).isTrue();
  }

  private Run risk() {
    return run("risk", model, "--weights equal --json");
  }

  private Run run(Object... words) {
    return Run.with(service(ToolProvider.class), words);
  }

  private <T> T service(Class<T> type) {
    return container.context().getService(container.context().getServiceReference(type));
  }
}
