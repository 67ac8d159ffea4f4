package org.esscher.cli.internal.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.concurrent.CancellationException;
import org.esscher.api.EsscherException;
import org.esscher.api.NoSolutionException;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.host.Host;
import org.esscher.cli.internal.host.Remedies;
import org.esscher.cli.internal.option.Converters;
import picocli.CommandLine;

/** Parses a command line, runs it, and turns each failure into one message and an exit status. */
public final class Invocation {
  private Invocation() {}

  /** Runs on the standard streams, and returns the exit status. */
  public static int run(Host host, String... arguments) {
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    int status = run(host, out, err, arguments);
    if (out.checkError()) {
      err.println(
          "esscher: The results could not be written to standard output. Check the pipe or the disk.");
      return Math.max(status, ExitStatus.BAD_INPUT);
    }
    return status;
  }

  public static int run(Host host, PrintWriter out, PrintWriter err, String... arguments) {
    return run(RootCommand.parserFor(host, arguments), out, err, arguments);
  }

  static int run(CommandLine line, PrintWriter out, PrintWriter err, String... arguments) {
    line.registerConverter(LocalDate.class, Converters::date)
        .registerConverter(double.class, Converters::number)
        .registerConverter(Double.class, Converters::number)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26)
        .setParameterExceptionHandler((wrong, given) -> misuse(wrong, err))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError full) {
      err.println(
          "esscher: Java ran out of memory. Give it more, such as ESSCHER_OPTS=-Xmx4g, or take fewer assets.");
      return ExitStatus.BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misuse(CommandLine.ParameterException wrong, PrintWriter err) {
    err.println("esscher: " + wrong.getMessage());
    if (wrong instanceof CommandLine.UnmatchedArgumentException stray
        && wrong.getCommandLine().getCommandSpec().findOption("--prices") != null) {
      stray.getUnmatched().stream()
          .filter(Remedies::looksLikeData)
          .findFirst()
          .ifPresent(file -> err.println("If it holds prices, write --prices " + file + "."));
    }
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int report(Exception failure, PrintWriter err) {
    if (failure instanceof CancellationException) {
      err.println("esscher: " + failure.getMessage());
      return ExitStatus.NO_SOLUTION;
    }
    if (failure instanceof EsscherException known) {
      err.println("esscher: " + Remedies.message(known));
      return failure instanceof NoSolutionException ? ExitStatus.NO_SOLUTION : ExitStatus.BAD_INPUT;
    }
    err.println(
        "esscher: This is a bug in Esscher or in a plug-in. Please report it with the lines below.");
    failure.printStackTrace(err);
    return ExitStatus.BUG;
  }
}
