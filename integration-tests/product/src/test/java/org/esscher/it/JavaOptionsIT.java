package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher, on a host that has its own options for Java. */
@Tag("slow")
class JavaOptionsIT {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "ESSCHER_OPTS"})
  void theUsersCollectorIsUsed(String variable) {
    String script = "export %s='-XX:+UseG1GC -XX:+PrintCommandLineFlags'; esscher --version";

    assertThat(Run.script(folder, script.formatted(variable)).succeeded().out())
        .contains("+UseG1GC")
        .doesNotContain("+UseSerialGC");
  }

  @Test
  @EnabledForJreRange(minVersion = 24)
  void felixStartsWithoutAWarningOfUnsafe() {
    assertThat(Run.packaged("plugins --runtime felix").succeeded().err()).doesNotContain("WARNING");
  }

  @Test
  @EnabledForJreRange(minVersion = 24)
  void parquetIsReadWithoutAWarningOrRefusedInWordsIfUnsafeIsDenied() {
    Path file = Path.of("src/test/resources/formats/polars-long-zstd.parquet").toAbsolutePath();
    String denied =
        "export JDK_JAVA_OPTIONS=--sun-misc-unsafe-memory-access=deny; esscher inspect --prices '%s'";

    assertThat(Run.packaged("inspect --prices", file).err()).doesNotContain("Unsafe");
    Run refused = Run.script(folder, denied.formatted(file));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("needs sun.misc.Unsafe").doesNotContain("\tat ");
  }
}
