package org.esscher.run.internal.python;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.api.EsscherException;
import org.esscher.api.Remark;
import org.esscher.internal.setting.Types;
import org.esscher.io.ModelFile;
import org.esscher.io.internal.FileAccess;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.Door;
import org.esscher.run.internal.Failure;
import org.esscher.run.internal.Host;
import org.esscher.run.internal.Spelling;
import org.esscher.run.internal.spec.Commands;
import org.esscher.run.internal.spec.Spec;
import org.jspecify.annotations.Nullable;

/** One run on a thread of its own, so that Python can still be interrupted. */
public final class Call implements Door {
  private static final Host HOST =
      Host.of(
          Catalogue.load(Call.class.getClassLoader())
              .with(PluginKind.TABLE_FORMAT, "the Python package", FrameFormat::new));

  private final Queue<Remark> remarks = new ConcurrentLinkedQueue<>();
  private final Thread thread;
  private volatile String state = "";
  private volatile @Nullable Answer answer;
  private volatile @Nullable Failure failure;

  /** Starts a command, given its settings by key and Python's working folder. */
  public Call(String command, Map<String, Object> settings, String folder) {
    thread =
        new Thread(
            () ->
                answer =
                    Spec.of(Commands.named(command), settings, spelling(), base(folder))
                        .run(HOST, this),
            "esscher-call");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((failed, thrown) -> failure = failureOf(thrown));
    thread.start();
  }

  /** Java keeps the working folder in which it started. While that holds, paths stay as written. */
  private static Path base(String folder) {
    Path own = Path.of("");
    return own.toAbsolutePath().toString().equals(folder) ? own : Path.of(folder);
  }

  private static Path file(String path, String folder) {
    return Types.PATH.read(path, base(folder));
  }

  private static Failure failureOf(Throwable thrown) {
    Failure known = Failure.of(thrown, Keywords.SPELLING);
    return known.kind() == Failure.Kind.BUG
        ? new Failure(known.kind(), known.message() + "\n" + thrown)
        : known;
  }

  @Override
  public Spelling spelling() {
    return Keywords.SPELLING;
  }

  @Override
  public void tell(Remark remark) {
    remarks.add(remark.withText(spelling().word(remark)));
  }

  @Override
  public void progress(String latest) {
    state = latest;
  }

  @Override
  public boolean keepsOutputs() {
    return true;
  }

  public boolean hasEnded(long milliseconds) throws InterruptedException {
    thread.join(milliseconds);
    return !thread.isAlive();
  }

  /** Stops the work. A plug-in that does not heed that is left to end by itself. */
  public void cancel() throws InterruptedException {
    thread.interrupt();
    thread.join(Duration.ofSeconds(5).toMillis());
  }

  public String state() {
    return state;
  }

  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  public @Nullable Failure failure() {
    return failure;
  }

  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  /** Writes one of the run's outputs, and returns why it could not, or null. */
  public @Nullable String write(String output, String path) {
    return refusal(
        () -> Objects.requireNonNull(answer().outputs().get(output)).accept(Path.of(path)));
  }

  /** Writes a file whole or not at all, and returns the same. */
  public static @Nullable String save(String text, String path, String folder) {
    return refusal(() -> FileAccess.write(file(path, folder), out -> out.write(text)));
  }

  /** Returns what is wrong with a model file, or null. */
  public static @Nullable String checkModel(String path, String folder) {
    return refusal(() -> ModelFile.read(file(path, folder)));
  }

  private static @Nullable String refusal(Runnable work) {
    try {
      work.run();
      return null;
    } catch (EsscherException | InvalidPathException wrong) {
      return wrong.getMessage();
    }
  }
}
