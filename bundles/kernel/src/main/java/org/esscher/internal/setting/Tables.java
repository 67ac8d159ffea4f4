package org.esscher.internal.setting;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.esscher.Weights;

/**
 * Reads the tables that settings name, since the kernel opens no file.
 *
 * @param assets the names with which those in a table are matched
 * @param weights reads weights by asset
 * @param sectors reads each asset's sector
 */
public record Tables(
    List<String> assets,
    BiFunction<Path, List<String>, Map<String, Double>> weights,
    BiFunction<Path, List<String>, Map<String, String>> sectors) {
  /** For settings that name no file. */
  public static final Tables NONE = new Tables(List.of(), Tables::unread, Tables::unread);

  public Weights weightsOf(Source<Weights> source) {
    return source.read(file -> Weights.of(weights.apply(file, assets)));
  }

  Map<String, String> sectorsOf(Source<Map<String, String>> source) {
    return source.read(file -> sectors.apply(file, assets));
  }

  private static <T> Map<String, T> unread(Path file, List<String> assets) {
    throw new IllegalStateException("There is no reader for " + file);
  }
}
