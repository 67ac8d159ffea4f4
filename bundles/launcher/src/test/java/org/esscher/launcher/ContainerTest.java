package org.esscher.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

class ContainerTest {
  @TempDir Path folder;

  @Test
  void aBundleMayComeBeforeThePlainLibraryThatItNeeds() throws Exception {
    Path user = importing("user", "library");
    Path library =
        new TestJar().file("library/One.class", "").writeTo(folder.resolve("library.jar"));
    try (Container container = container()) {
      assertThat(container.start(List.of(user, library))).isEmpty();
      assertThat(container.context().getBundles())
          .hasSize(3)
          .allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);
    }
  }

  @Test
  void saysWhyEachJarFailedAndStartsTheRest() throws Exception {
    List<Path> jars =
        List.of(
            Files.writeString(folder.resolve("text.jar"), "no zip"),
            importing("needy", "com.example.absent"),
            importing("early", "org.esscher.spi;version=9"),
            TestJar.bundle("future")
                .header(
                    Constants.REQUIRE_CAPABILITY,
                    "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=999))\"")
                .writeTo(folder.resolve("future.jar")),
            TestJar.bundle("throwing")
                .activator(Throwing.class)
                .writeTo(folder.resolve("throwing.jar")),
            importing("sound", "org.osgi.framework"));
    try (Container container = container()) {
      Map<String, String> failures = container.start(jars);
      assertThat(failures).hasSize(5);
      assertThat(failures.get("text.jar")).contains("corrupt or not a jar");
      assertThat(failures.get("needy.jar")).contains("missing (com.example.absent)");
      assertThat(failures.get("early.jar")).contains("newer Esscher API", "(org.esscher.spi)");
      assertThat(failures.get("future.jar")).contains("newer Java");
      assertThat(failures.get("throwing.jar")).contains("as it started", "no licence");
      assertThat(container.context().getBundles())
          .filteredOn(bundle -> bundle.getBundleId() > 0 && bundle.getState() == Bundle.ACTIVE)
          .extracting(Bundle::getSymbolicName)
          .containsExactly("sound");
    }
  }

  @Test
  void namesTheDependencyAtTheRootOfAChain() throws Exception {
    Path user = importing("user", "middle");
    Path middle =
        TestJar.bundle("middle")
            .header(Constants.EXPORT_PACKAGE, "middle")
            .header(Constants.IMPORT_PACKAGE, "root")
            .writeTo(folder.resolve("middle.jar"));
    try (Container container = container()) {
      assertThat(container.start(List.of(user, middle)).get("user.jar")).contains("missing (root)");
    }
  }

  @Test
  void aBundleDoesNotSeeTheClassPath() throws Exception {
    try (Container container = container()) {
      Bundle bundle = container.install(importing("user", "org.osgi.framework"));
      assertThatThrownBy(() -> bundle.loadClass(Container.class.getName()))
          .isInstanceOf(ClassNotFoundException.class);
    }
  }

  @Test
  void deletesItsStorageAsItCloses() throws Exception {
    Path storage;
    try (Container container = container()) {
      container.install(importing("user", "org.osgi.framework"));
      storage = Path.of(container.context().getProperty(Constants.FRAMEWORK_STORAGE));
      assertThat(storage).isNotEmptyDirectory();
    }
    assertThat(storage).doesNotExist();
  }

  private Path importing(String name, String packages) throws IOException {
    return TestJar.bundle(name)
        .header(Constants.IMPORT_PACKAGE, packages)
        .writeTo(folder.resolve(name + ".jar"));
  }

  private static Container container() throws IOException, BundleException {
    return new Container(ContainerTest.class.getClassLoader());
  }

  /** Refuses to start. */
  public static final class Throwing implements BundleActivator {
    @Override
    public void start(BundleContext context) {
      throw new IllegalStateException("no licence");
    }

    @Override
    public void stop(BundleContext context) {}
  }
}
