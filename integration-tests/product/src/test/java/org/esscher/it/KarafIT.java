package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Model;
import org.esscher.io.PluginJars;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** Installs the feature in a real Karaf that opens no port and knows no remote repository. */
@EnabledForJreRange(
    maxVersion = 23,
    disabledReason = "Karaf 4.4.10 needs a security manager, which Java 24 removed")
@Tag("slow")
class KarafIT {
  @TempDir private Path folder;

  @Test
  void aFeatureThatRefersToEsscherResolvesAndRunsTheMainJob() throws IOException {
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
    Path refusal = folder.resolve("refusal.txt");
    Files.copy(
        operator(features(answer), refusal).writeTo(folder.resolve("operator.jar")),
        home.resolve("deploy/operator.jar"));

    Run karaf = Run.script(home, "exec sh bin/karaf server");

    Esscher esscher = Models.ESSCHER;
    Model model =
        esscher.calibrate(
            Window.LATEST.of(esscher.simulate(Simulation.SAMPLE).market()), Calibration.of("mnts"));
    assertThat(answer)
        .as(() -> karaf.err() + Project.read(home.resolve("data/log/karaf.log")))
        .hasContent(esscher.portfolio(model, Mandate.DEFAULT).weights().toString());
    assertThat(refusal)
        .as("the resolver heeds services")
        .content()
        .contains("osgi.service", "stranger.Absent");
  }

  /** A later value of a key replaces the earlier one. */
  private static void configure(Path home, String file, String settings) throws IOException {
    Files.writeString(
        home.resolve("etc").resolve(file), "\n" + settings, StandardOpenOption.APPEND);
  }

  /** Writes the features {@code desk} and {@code needy}, which needs a service that no one has. */
  private Path features(Path answer) throws IOException {
    String components =
        PluginJars.in(Path.of("target/scr")).stream()
            .map(jar -> "<bundle>" + jar.toUri() + "</bundle>")
            .collect(Collectors.joining());
    return Project.write(
        folder.resolve("features.xml"),
        """
        <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="desk">
          <feature name="desk"><feature>esscher</feature>%s<bundle>%s</bundle></feature>
          <feature name="needy"><feature>esscher</feature><bundle>%s</bundle></feature>
        </features>"""
            .formatted(
                components,
                requiring(Esscher.class.getName(), desk(answer))
                    .writeTo(folder.resolve("desk.jar"))
                    .toUri(),
                requiring(
                        "stranger.Absent",
                        PluginJar.constantRisk("needy", 1)
                            .asBundle("needy", "org.esscher.api,org.esscher.spi"))
                    .writeTo(folder.resolve("needy.jar"))
                    .toUri()));
  }

  /** Adds the header that bnd writes for a {@code @Reference}. */
  private static PluginJar requiring(String service, PluginJar bundle) {
    return bundle.withHeader(
        "Require-Capability",
        "osgi.service;filter:=\"(objectClass=" + service + ")\";effective:=active");
  }

  /** A user's component, which runs the main job. */
  private static PluginJar desk(Path answer) {
    return new PluginJar()
        .withClass(
            "Desk",
            """
            public class Desk implements java.util.concurrent.Callable<Object> {
              private Esscher esscher;
              public Object call() throws Exception {
                Market market = esscher.simulate(Simulation.SAMPLE).market();
                Model model = esscher.calibrate(Window.LATEST.of(market), Calibration.of("mnts"));
                return java.nio.file.Files.writeString(
                    java.nio.file.Path.of("%s"), esscher.portfolio(model, Mandate.DEFAULT).weights().toString());
              }
            }"""
                .formatted(answer))
        .withFile(
            "desk.xml",
            """
            <scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.4.0' name='desk'>
              <implementation class='stranger.Desk'/>
              <service><provide interface='java.util.concurrent.Callable'/></service>
              <reference name='esscher' field='esscher' interface='org.esscher.Esscher'/>
            </scr:component>""")
        .asBundle("desk", "org.esscher,org.esscher.api")
        .withHeader("Service-Component", "desk.xml");
  }

  /** Waits for all the plug-ins, installs the features, calls the desk and stops Karaf. */
  private static PluginJar operator(Path features, Path refusal) {
    return new PluginJar()
        .withClass(
            "Operator",
            """
            import org.osgi.framework.*;
            public class Operator implements BundleActivator {
              public void stop(BundleContext context) {}
              public void start(BundleContext context) {
                new Thread(() -> {
                  try {
                    try {
                      operate(context);
                    } finally {
                      context.getBundle(0).stop();
                    }
                  } catch (Exception failure) {
                    failure.printStackTrace();
                  }
                }).start();
              }
              static Object await(BundleContext context, String type) throws Exception {
                var tracker = new org.osgi.util.tracker.ServiceTracker<>(context, type, null);
                tracker.open();
                return tracker.waitForService(60_000);
              }
              static void operate(BundleContext context) throws Exception {
                Esscher esscher = (Esscher) await(context, Esscher.class.getName());
                for (int wait = 0; wait < 600 && esscher.catalogue().entries().size() < %d; wait++) {
                  Thread.sleep(100);
                }
                Object karaf = await(context, "org.apache.karaf.features.FeaturesService");
                karaf.getClass().getMethod("addRepository", java.net.URI.class).invoke(karaf, java.net.URI.create("%s"));
                var install = karaf.getClass().getMethod("installFeature", String.class);
                install.invoke(karaf, "desk");
                ((java.util.concurrent.Callable<?>) await(context, "java.util.concurrent.Callable")).call();
                try {
                  install.invoke(karaf, "needy");
                } catch (java.lang.reflect.InvocationTargetException refused) {
                  java.nio.file.Files.writeString(java.nio.file.Path.of("%s"), refused.getCause().toString());
                }
              }
            }"""
                .formatted(Models.ESSCHER.catalogue().entries().size(), features.toUri(), refusal))
        .asBundle("operator", "org.esscher,org.osgi.framework,org.osgi.util.tracker")
        .withHeader("Bundle-Activator", "stranger.Operator");
  }
}
