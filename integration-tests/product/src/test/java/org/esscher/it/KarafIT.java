package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** Installs the feature in a real Karaf that opens no port and knows no remote repository. */
@EnabledForJreRange(
    maxVersion = 23,
    disabledReason = "Karaf 4.4.10 needs a security manager, which Java 24 removed")
class KarafIT {
  @TempDir private Path folder;

  @Test
  void theFeatureRunsTheMainJob() throws IOException {
    Path home = folder.resolve("karaf");
    Run.script(
            folder, "cp -R '" + Path.of("target/karaf").toAbsolutePath() + "'/apache-karaf-* karaf")
        .succeeded();
    configure(
        home,
        "org.apache.karaf.features.cfg",
        """
        featuresRepositories = mvn:org.apache.karaf.features/standard/4.4.10/xml/features, mvn:org.apache.karaf.features/framework/4.4.10/xml/features
        featuresBoot = framework, feature, deployer, wrap, kar
        """);
    configure(
        home,
        "org.ops4j.pax.url.mvn.cfg",
        """
        org.ops4j.pax.url.mvn.repositories = ${karaf.home.uri}system@id=local
        org.ops4j.pax.url.mvn.localRepository = ${karaf.data}/empty
        org.ops4j.pax.url.mvn.offline = true
        """);
    configure(home, "custom.properties", "karaf.shutdown.port = -1\n");
    Files.copy(Project.PRODUCT.resolve("esscher-karaf.jar"), home.resolve("deploy/esscher.kar"));
    Path answer = folder.resolve("answer.txt");
    Files.copy(desk(answer).writeTo(folder.resolve("desk.jar")), home.resolve("deploy/desk.jar"));

    Run.script(home, "exec sh bin/karaf server");

    Esscher esscher = Models.ESSCHER;
    Model model =
        esscher.calibrate(
            Window.LATEST.of(esscher.simulate(Simulation.SAMPLE).market()), Calibration.of("mnts"));
    assertThat(answer)
        .as(() -> Project.read(home.resolve("data/log/karaf.log")))
        .hasContent(esscher.portfolio(model, Mandate.DEFAULT).weights().toString());
  }

  /** A later value of a key replaces the earlier one. */
  private static void configure(Path home, String file, String settings) throws IOException {
    Files.writeString(
        home.resolve("etc").resolve(file), "\n" + settings, StandardOpenOption.APPEND);
  }

  /** A user's bundle: it waits for all the plug-ins, runs the main job and stops Karaf. */
  private static PluginJar desk(Path answer) {
    return new PluginJar()
        .withClass(
            "Desk",
            """
            import org.osgi.framework.*;
            public class Desk implements BundleActivator {
              public void stop(BundleContext context) {}
              public void start(BundleContext context) {
                new Thread(() -> {
                  try {
                    try {
                      var tracker = new org.osgi.util.tracker.ServiceTracker<>(context, Esscher.class, null);
                      tracker.open();
                      Esscher esscher = (Esscher) tracker.waitForService(60_000);
                      for (int wait = 0; wait < 600 && esscher.catalogue().entries().size() < %d; wait++) {
                        Thread.sleep(100);
                      }
                      Market market = esscher.simulate(Simulation.SAMPLE).market();
                      Model model = esscher.calibrate(Window.LATEST.of(market), Calibration.of("mnts"));
                      java.nio.file.Files.writeString(
                          java.nio.file.Path.of("%s"), esscher.portfolio(model, Mandate.DEFAULT).weights().toString());
                    } finally {
                      context.getBundle(0).stop();
                    }
                  } catch (Exception failure) {
                    failure.printStackTrace();
                  }
                }).start();
              }
            }"""
                .formatted(Models.ESSCHER.catalogue().entries().size(), answer))
        .asBundle("desk", "org.esscher,org.esscher.api,org.osgi.framework,org.osgi.util.tracker")
        .withHeader("Bundle-Activator", "stranger.Desk");
  }
}
