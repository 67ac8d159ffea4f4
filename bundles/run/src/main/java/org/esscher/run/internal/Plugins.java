package org.esscher.run.internal;

import static org.esscher.run.internal.CommonSettings.OPTIMIZER;
import static org.esscher.run.internal.CommonSettings.PLUGINS;
import static org.esscher.run.internal.CommonSettings.PRICER;
import static org.esscher.run.internal.CommonSettings.SET;
import static org.esscher.run.internal.CommonSettings.THREADS;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Values;
import org.esscher.io.PluginJars;

/** Finds a run's plug-ins, and sets them up. */
public final class Plugins {
  /** The settings whose value is a plug-in's id. */
  private static final Map<String, PluginKind> KINDS =
      Map.of(
          "model",
          PluginKind.SUBORDINATOR,
          "calibrator",
          PluginKind.CALIBRATOR,
          "filter",
          PluginKind.FILTER,
          "measure",
          PluginKind.RISK_MEASURE,
          "objective",
          PluginKind.RULE);

  private Plugins() {}

  /** Returns the jars of the installation's folder, the environment's and the run's. */
  public static List<Path> jars(Values values) {
    Stream<Path> own =
        Stream.ofNullable(System.getProperty("esscher.home"))
            .map(home -> Path.of(home, "plugins"))
            .filter(Files::isDirectory);
    // An empty entry would be the current folder, which is never searched.
    Stream<Path> standing =
        Stream.ofNullable(System.getenv("ESSCHER_PLUGINS"))
            .flatMap(list -> Arrays.stream(list.split(File.pathSeparator)))
            .filter(folder -> !folder.isBlank())
            .map(Path::of);
    return Stream.concat(
            jarsIn(Stream.concat(own, standing).toList()).stream(),
            values.map(PLUGINS, Plugins::jarsIn).orElse(List.of()).stream())
        .toList();
  }

  private static List<Path> jarsIn(List<Path> folders) {
    return folders.stream().flatMap(folder -> PluginJars.in(folder).stream()).toList();
  }

  static Esscher configured(Esscher plain, Values values) {
    // The kernel would refuse an unknown id too, but could not say on which line it stands.
    for (Setting<?> setting : RequestSettings.ALL) {
      PluginKind kind = KINDS.get(setting.key());
      Optional<String> place = values.place(setting);
      if (kind != null && place.isPresent()) {
        String id = values.get(setting).orElseThrow().toString();
        Values.at(place.get(), () -> plain.catalogue().get(kind.type(), id));
      }
    }
    Esscher esscher =
        values.fold(SET, plain, (old, one) -> old.withOption(one.name(), one.value()));
    esscher = values.map(THREADS, esscher::withThreads).orElse(esscher);
    esscher = values.map(PRICER, esscher::withPricer).orElse(esscher);
    return values.map(OPTIMIZER, esscher::withOptimizer).orElse(esscher);
  }
}
