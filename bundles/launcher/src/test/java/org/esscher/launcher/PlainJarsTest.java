package org.esscher.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainJarsTest {
  @TempDir Path folder;

  @Test
  void leavesABundleAsItIs() throws IOException {
    Path jar =
        TestJar.bundle("ready")
            .file("META-INF/KEY.SF", "signed")
            .writeTo(folder.resolve("ready.jar"));
    try (InputStream bundle = PlainJars.asBundle(jar)) {
      assertThat(bundle).hasBinaryContent(Files.readAllBytes(jar));
    }
  }

  @Test
  void aLibraryExportsThePackagesOfItsClasses() throws IOException {
    Attributes headers =
        headers(
            new TestJar()
                .header("Implementation-Title", "kept")
                .file("a/b/One.class", "")
                .file("a/b/Two.class", "")
                .file("c/Three.class", "")
                .file("module-info.class", "")
                .file("META-INF/versions/11/d/Four.class", "")
                .file("e/table.csv", ""));
    assertThat(headers.getValue("Export-Package")).isEqualTo("a.b,c");
    assertThat(headers.getValue("Bundle-SymbolicName")).isEqualTo("my_jar-1_0_jar");
    assertThat(headers.getValue("Implementation-Title")).isEqualTo("kept");
  }

  @Test
  void aPluginImportsWhatItAsksForAndExportsItsPackages() throws IOException {
    Attributes headers =
        headers(
            new TestJar()
                .file("a/One.class", "")
                .file("META-INF/services/org.esscher.spi.Pricer", "a.One"));
    assertThat(headers.getValue("Export-Package")).isEqualTo("a");
    assertThat(headers.getValue("DynamicImport-Package")).isEqualTo("*");
  }

  @Test
  void keepsTheFilesButNotTheSignatureThatTheNewManifestWouldBreak() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (JarInputStream bundle =
        open(
            new TestJar()
                .file("a/table.csv", "1,2")
                .file("META-INF/KEY.SF", "")
                .file("META-INF/key.rsa", ""))) {
      for (JarEntry entry = bundle.getNextJarEntry();
          entry != null;
          entry = bundle.getNextJarEntry()) {
        files.put(entry.getName(), new String(bundle.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    assertThat(files).isEqualTo(Map.of("a/table.csv", "1,2"));
  }

  private Attributes headers(TestJar jar) throws IOException {
    try (JarInputStream bundle = open(jar)) {
      return bundle.getManifest().getMainAttributes();
    }
  }

  private JarInputStream open(TestJar jar) throws IOException {
    return new JarInputStream(PlainJars.asBundle(jar.writeTo(folder.resolve("my jar-1.0.jar"))));
  }
}
