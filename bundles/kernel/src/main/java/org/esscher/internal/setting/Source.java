package org.esscher.internal.setting;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * A value that is either in a file or written out.
 *
 * @param file the file that holds it
 */
public record Source<T>(Optional<Path> file, Optional<T> inline) {
  public static <T> Source<T> in(Path file) {
    return new Source<>(Optional.of(file), Optional.empty());
  }

  public static <T> Source<T> of(T value) {
    return new Source<>(Optional.empty(), Optional.of(value));
  }

  public T read(Function<Path, T> reader) {
    return inline.orElseGet(() -> reader.apply(file.orElseThrow()));
  }
}
