package org.esscher.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class FileAccessTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"o.csv", "./o.csv", "new/../o.csv", "here/o.csv", "link.csv", "o.csv/page"})
  void twoOutputsCannotBeOneFileThatIsYetToBeMade(String other) throws IOException {
    Files.createSymbolicLink(folder.resolve("here"), folder);
    Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("o.csv"));
    List<Path> outputs = List.of(folder.resolve("o.csv"), folder.resolve(other));

    assertThatThrownBy(() -> FileAccess.refuseOverwriting(outputs, List.of()))
        .hasMessageContaining("another output");
  }

  @Test
  void anInputIsKnownBehindAFolderThatIsYetToBeMade() throws IOException {
    List<Path> inputs = List.of(Files.writeString(folder.resolve("s.csv"), "prices"));
    List<Path> outputs = List.of(folder.resolve("new/../s.csv"));

    assertThatThrownBy(() -> FileAccess.refuseOverwriting(outputs, inputs))
        .hasMessageContaining("also an input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-rw-", "rwxr-x---"})
  void aFileThatIsReplacedKeepsItsMode(String mode) throws IOException {
    Path file = Files.writeString(folder.resolve("o.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));

    FileAccess.write(file, text -> text.write("new"));

    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file))).isEqualTo(mode);
  }

  @Test
  void aFailedWriteLeavesAllTheOldFilesAndNoOthers() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "old");
    FileAccess.Content full =
        text -> {
          throw new IOException("No space left on device");
        };
    Runnable both =
        () -> {
          FileAccess.write(first, text -> text.write("new"));
          FileAccess.write(folder.resolve("second"), full);
        };

    assertThatThrownBy(() -> FileAccess.together(both)).hasMessageContaining("second: No space");
    assertThat(first).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("first");
  }

  @Test
  void aProgramThatIsTerminatedLeavesTheOldFileAndNoDraft() throws Exception {
    Path file = Files.writeString(folder.resolve("o.csv"), "old");
    Process writer = endlessWriter(file).start();
    try {
      assertThat(writer.inputReader().readLine()).isEqualTo("writing");
      assertThat(folder.toFile().list()).hasSize(2);
    } finally {
      writer.destroy();
      writer.waitFor();
    }

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("o.csv");
  }

  @Test
  void theFileBehindStandardInputIsAnInput() throws Exception {
    Path file = Files.writeString(folder.resolve("s.csv"), "prices");
    Process writer = endlessWriter(file).redirectInput(file.toFile()).start();
    try {
      assertThat(writer.inputReader().readLine()).contains("also an input");
    } finally {
      writer.destroy();
    }
  }

  private static ProcessBuilder endlessWriter(Path file) {
    String classes =
        System.getProperty("java.class.path")
            + File.pathSeparator
            + System.getProperty("jdk.module.path", "");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(java, "-cp", classes, EndlessWriter.class.getName(), file.toString());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
    return builder.redirectErrorStream(true);
  }

  /** A program whose input is standard input, and which never finishes its output. */
  static final class EndlessWriter {
    private EndlessWriter() {}

    public static void main(String[] arguments) {
      Path file = Path.of(arguments[0]);
      FileAccess.refuseOverwriting(List.of(file), List.of(Path.of("-")));
      FileAccess.write(
          file,
          text -> {
            System.out.println("writing");
            while (true) {
              LockSupport.park();
            }
          });
    }
  }
}
