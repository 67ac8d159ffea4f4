package org.esscher.io.internal.shared;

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
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.ReadOptions;

/** Reads text as a user's file, and keeps what the readers say. */
public final class Reader {
  public final List<String> notices = new ArrayList<>();
  private final Path folder;

  public Reader(Path folder) {
    this.folder = folder;
  }

  public MarketFiles files() {
    return files(ReadOptions.GUESS);
  }

  public MarketFiles files(ReadOptions options) {
    return new MarketFiles(options, notices::add);
  }

  /** Writes a file in which a tilde stands for a line break. */
  public Path file(String name, String text) {
    return file(name, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  public Path file(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public PriceHistory prices(String text) {
    return files().prices(file("AAA.csv", text));
  }

  /** Returns the message with which a read is refused, and the settings that it advises. */
  public static String refusal(ThrowingCallable read) {
    InvalidInputException refused =
        assertThatExceptionOfType(InvalidInputException.class).isThrownBy(read).actual();
    return refused.getMessage() + " " + refused.hints();
  }

  public String said() {
    return String.join("\n", notices);
  }
}
