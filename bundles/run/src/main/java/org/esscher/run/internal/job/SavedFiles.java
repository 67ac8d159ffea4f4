package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.util.function.Function;
import org.esscher.PluginKind;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.internal.setting.Setting;
import org.esscher.io.ModelFile;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Inputs;
import org.esscher.run.internal.Run;

/** Opens what Esscher has saved, and tells a file of prices from it. */
final class SavedFiles {
  private SavedFiles() {}

  static Setting<Path> modelFile(String help) {
    return Setting.of("model-file", CommonSettings.DOCUMENT, "MODEL.json").means(help);
  }

  /** Opens a model for a command that fits none. */
  static Model model(Run run, Path file) {
    run.remarks().addAll(run.esscher().idleOptions(PluginKind.FILTER, PluginKind.CALIBRATOR));
    return open(run, file, false, path -> ModelFile.read(path, run.remarks()::notice));
  }

  /** Opens a model whose warnings the result does not carry by itself. */
  static Model modelWithWarnings(Run run, Path file) {
    Model model = model(run, file);
    run.remarks().addAll(model.remarks().stream().filter(Remark::isWarning).toList());
    return model;
  }

  static <T> T open(Run run, Path file, boolean takesPrices, Function<Path, T> reader) {
    try {
      return reader.apply(file);
    } catch (InvalidInputException wrong) {
      if (!Inputs.looksLikeTable(file.toString())) {
        throw wrong;
      }
      String remedy =
          takesPrices
              ? "write {prices %1$s}."
              : "fit a model first, with %s."
                  .formatted(run.door().spelling().command().apply("calibrate", "{prices %1$s}"));
      throw run.refusal(
          "%1$s is not a file that Esscher saved. If it holds prices, " + remedy, file);
    }
  }
}
