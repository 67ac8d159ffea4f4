package org.esscher.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.SparkFiles;
import org.esscher.Esscher;
import org.esscher.api.Market;
import org.esscher.backtest.Cluster;
import org.esscher.io.internal.FileAccess;
import org.esscher.run.internal.Host;
import org.jspecify.annotations.Nullable;

/**
 * The data, the settings and the plug-in jars. It is broadcast once, and each executor unpacks it
 * once.
 */
final class Cargo implements Serializable {
  private static final long serialVersionUID = 1;

  private final PlainMarket market;
  private final @Nullable String pricer;
  private final @Nullable String optimizer;
  private final TreeMap<String, String> options;
  private final int threads;

  /**
   * By a path of their own, in which jars of one folder stay together, since they share libraries.
   */
  private final LinkedHashMap<String, byte[]> jars = new LinkedHashMap<>();

  private transient @Nullable Site site;

  private record Site(Esscher esscher, Market market) {}

  Cargo(Host.Setup setup, List<Path> plugins, int threads) {
    market = PlainMarket.of(setup.market());
    pricer = setup.pricer().orElse(null);
    optimizer = setup.optimizer().orElse(null);
    options = new TreeMap<>(setup.options());
    this.threads = threads;
    List<Path> folders = plugins.stream().map(Cargo::folderOf).distinct().toList();
    for (Path jar : plugins) {
      try {
        jars.put(folders.indexOf(folderOf(jar)) + "/" + jar.getFileName(), Files.readAllBytes(jar));
      } catch (IOException failure) {
        throw FileAccess.cannot("read", jar, failure);
      }
    }
  }

  private static Path folderOf(Path jar) {
    return jar.toAbsolutePath().normalize().resolveSibling("");
  }

  SavedResult run(Cluster.Job<?> job) throws IOException {
    Site here = site();
    return SavedResult.of(job.run(here.esscher(), here.market()));
  }

  private synchronized Site site() throws IOException {
    if (site == null) {
      // It is the executor's own folder, which the cluster clears.
      Path root = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "plugins");
      List<Path> written = new ArrayList<>();
      for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
        Path file = root.resolve(jar.getKey());
        Files.createDirectories(folderOf(file));
        written.add(Files.write(file, jar.getValue()));
      }
      Host.Setup known =
          new Host.Setup(
              market.market(),
              Optional.ofNullable(pricer),
              Optional.ofNullable(optimizer),
              options);
      site = new Site(known.esscher(written).withThreads(threads), known.market());
    }
    return site;
  }
}
