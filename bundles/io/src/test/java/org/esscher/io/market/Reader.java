package org.esscher.io.market;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;

/** Reads text as a user's file, and keeps what the readers say. */
final class Reader {
  final List<String> notices = new ArrayList<>();
  private final Path folder;

  Reader(Path folder) {
    this.folder = folder;
  }

  MarketFiles files() {
    return files(ReadOptions.GUESS);
  }

  MarketFiles files(ReadOptions options) {
    return new MarketFiles(options, notices::add);
  }

  /** Writes a file in which a tilde stands for a line break. */
  Path file(String name, String text) {
    return file(name, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  Path file(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  PriceHistory prices(String text) {
    return files().prices(file("AAA.csv", text));
  }

  /** Returns the message with which a read is refused, and the settings that it advises. */
  static String refusal(ThrowingCallable read) {
    InvalidInputException refused =
        assertThatExceptionOfType(InvalidInputException.class).isThrownBy(read).actual();
    return refused.getMessage() + " " + refused.hints();
  }

  String said() {
    return String.join("\n", notices);
  }
}
