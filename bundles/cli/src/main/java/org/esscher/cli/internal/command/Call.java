package org.esscher.cli.internal.command;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.api.EsscherException;
import org.esscher.api.Warning;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.host.FrameFormat;
import org.esscher.cli.internal.host.Host;
import org.esscher.io.ModelFile;
import org.esscher.io.PluginJars;
import org.esscher.io.internal.FileAccess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * One command that runs on a thread of its own, for a front end in the same process. The Python
 * package calls it by name.
 */
public final class Call {
  private static final Catalogue INSTALLED =
      Catalogue.load(Call.class.getClassLoader())
          .with(PluginKind.TABLE_FORMAT, "the Python package", FrameFormat::new);
  private static final String FAILURE = "esscher: ";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Job job;
  private final Thread thread;
  private volatile int status = ExitStatus.BUG;
  private int told;

  /** Starts a command, given its name and flags. */
  public Call(String[] arguments) {
    CommandLine line =
        RootCommand.parserFor(
            new Host(Optional.empty(), jars -> PluginJars.add(INSTALLED, jars)), arguments);
    job = Objects.requireNonNull(line.getSubcommands().get(arguments[0])).getCommand();
    job.keepOutputs();
    thread =
        new Thread(
            () ->
                status =
                    Invocation.run(line, new PrintWriter(out), new PrintWriter(err), arguments),
            "esscher-call");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (failed, failure) ->
            err.write(FAILURE + "This is a bug in Esscher or in a plug-in.\n" + failure));
    thread.start();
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

  /** Returns the lines of progress since the last time. */
  public List<String> takeProgress() {
    String text = err.toString();
    int from = told;
    told = text.lastIndexOf('\n') + 1;
    return text.substring(from, told).lines().filter(line -> line.startsWith("... ")).toList();
  }

  public int status() {
    return status;
  }

  public String document() {
    return out.toString();
  }

  /** Returns why it failed, without a stack trace, or null. */
  public @Nullable String failure() {
    List<String> lines =
        err.toString()
            .lines()
            .dropWhile(line -> !line.startsWith(FAILURE))
            .takeWhile(line -> !line.startsWith("\tat ") && !line.startsWith("See 'esscher"))
            .toList();
    return lines.isEmpty() ? null : String.join(" ", lines).substring(FAILURE.length());
  }

  public List<String> notes() {
    return Warning.besides(job.transcript().notes(), warnings());
  }

  public List<Warning> warnings() {
    return job.transcript().warnings();
  }

  public boolean has(String output) {
    return job.offers(output);
  }

  /** Writes one of the command's outputs, and returns why it could not, or null. */
  public @Nullable String write(String output, String path) {
    return refusal(() -> job.write(output, Path.of(path)));
  }

  /** Writes a file whole or not at all, and returns the same. */
  public static @Nullable String save(String text, String path) {
    return refusal(() -> FileAccess.write(Path.of(path), file -> file.write(text)));
  }

  /** Returns what is wrong with a model file, or null. */
  public static @Nullable String checkModel(String path) {
    return refusal(() -> ModelFile.read(Path.of(path)));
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
