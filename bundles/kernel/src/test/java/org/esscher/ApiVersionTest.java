package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel states the version of the API a second time, and must not fall behind it. */
class ApiVersionTest {
  @ParameterizedTest
  @ValueSource(strings = {"api", "spi"})
  void aPluginThatIsBuiltAgainstTodaysApiIsAdmitted(String name) throws Exception {
    String declared =
        Files.readString(Path.of("../api/src/main/java/org/esscher", name, "package-info.java"))
            .replaceAll("(?s).*@Version\\(\"1\\.(\\d+).*", "$1");
    int minor = Integer.parseInt(declared);
    String header = "org.esscher." + name + ";version=\"[1.%d,2)\"";
    assertThat(Catalogue.apiMismatch(header.formatted(minor))).isEmpty();
    assertThat(Catalogue.apiMismatch(header.formatted(minor + 1))).isPresent();
  }
}
