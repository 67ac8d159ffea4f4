package org.esscher.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.Catalogue;
import org.esscher.api.InvalidInputException;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Rebalance;
import org.esscher.io.internal.FileAccess;

/**
 * Keeps a backtest's finished blocks in a folder. They answer only the very same code: that of
 * Esscher and of every plug-in.
 */
public final class SavedWork implements Checkpoints {

  private static final Pattern BLOCK =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d-[0-9a-f]{32}-[0-9a-f-]+\\.json");

  private final Set<Path> used = ConcurrentHashMap.newKeySet();
  private final Path folder;
  private final String code;
  private final Consumer<String> notices;

  /**
   * Fingerprints the code that is running.
   *
   * @param jars the jars, besides the class path and module path, from which plug-ins and their
   *     libraries came
   */
  public SavedWork(Path folder, Catalogue plugins, List<Path> jars, Consumer<String> notices) {
    this.folder = folder;
    this.notices = notices;
    code = CodeFingerprint.of(plugins, jars, notices);
  }

  @Override
  public Optional<List<Rebalance>> load(String key) {
    used.add(file(key));
    if (!Files.exists(file(key))) {
      return Optional.empty();
    }
    try {
      return Optional.of(BacktestFile.readBlock(file(key)));
    } catch (InvalidInputException damaged) {
      notices.accept(file(key) + " is damaged, so its dates are computed again.");
      return Optional.empty();
    }
  }

  @Override
  public void save(String key, List<Rebalance> block) {
    BacktestFile.writeBlock(block, file(key));
  }

  /**
   * Deletes the blocks in the folder that no study has asked this instance for, and counts them.
   */
  public int discardUnused() {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      List<Path> unused = files.filter(each -> isBlock(each) && !used.contains(each)).toList();
      unused.forEach(FileAccess::delete);
      return unused.size();
    } catch (IOException failure) {
      throw FileAccess.cannot("read", folder, failure);
    }
  }

  private static boolean isBlock(Path file) {
    return BLOCK.matcher(String.valueOf(file.getFileName())).matches();
  }

  private Path file(String key) {
    return folder.resolve(key + "-" + code + ".json");
  }
}
