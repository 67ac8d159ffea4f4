package org.esscher.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.esscher.api.Model;
import org.esscher.backtest.Rebalance;
import org.esscher.io.BacktestFile;
import org.esscher.io.ModelFile;
import org.jspecify.annotations.Nullable;

/**
 * A job's result as the texts of Esscher's files, which keep every digit.
 *
 * @param block the dates that were decided, if that was the job
 * @param models otherwise, each strategy's model
 */
record SavedResult(@Nullable String block, Map<String, String> models) implements Serializable {
  static SavedResult of(Object result) throws IOException {
    Map<String, String> models = new TreeMap<>();
    if (result instanceof Map<?, ?> fitted) {
      fitted.forEach(
          (name, model) -> models.put((String) name, ModelFile.toJson((Model) model).toString()));
      return new SavedResult(null, models);
    }
    Path file = Files.createTempFile("esscher", ".json");
    try {
      BacktestFile.writeBlock(
          ((List<?>) result).stream().map(Rebalance.class::cast).toList(), file);
      return new SavedResult(Files.readString(file), models);
    } finally {
      Files.delete(file);
    }
  }

  Object open() throws IOException {
    Path file = Files.createTempFile("esscher", ".json");
    try {
      Map<String, Model> fitted = new TreeMap<>();
      for (Map.Entry<String, String> model : models.entrySet()) {
        fitted.put(model.getKey(), ModelFile.read(Files.writeString(file, model.getValue())));
      }
      return block == null ? fitted : BacktestFile.readBlock(Files.writeString(file, block));
    } finally {
      Files.delete(file);
    }
  }
}
