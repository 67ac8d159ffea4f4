package org.esscher.cli.internal.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.cli.internal.host.Console;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.run.internal.Failure;
import org.esscher.run.internal.Host;
import org.esscher.run.internal.Inputs;
import org.esscher.run.internal.spec.Commands;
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
    CommandLine line =
        parser(host, new Console(err), arguments)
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
      return report(full, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandLine parser(Host host, Console console, String... arguments) {
    CommandLine line = new CommandLine(new RootCommand());
    List<String> names =
        Stream.concat(Commands.NAMES.stream(), Stream.of("plugins", "completion")).toList();
    // Every command's flags would slow a cold start, so only the one that runs gets them.
    boolean one =
        arguments.length > 0 && names.contains(arguments[0]) && !arguments[0].equals("completion");
    for (String name : one ? List.of(arguments[0]) : names) {
      line.addSubcommand(name, new Subcommand(name, host, console).spec());
    }
    return line;
  }

  private static int misuse(CommandLine.ParameterException wrong, PrintWriter err) {
    err.println("esscher: " + wrong.getMessage());
    if (wrong instanceof CommandLine.UnmatchedArgumentException stray
        && wrong.getCommandLine().getCommandSpec().findOption("--prices") != null) {
      stray.getUnmatched().stream()
          .filter(Inputs::looksLikeTable)
          .findFirst()
          .ifPresent(file -> err.println("If it holds prices, write --prices " + file + "."));
    }
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int report(Throwable thrown, PrintWriter err) {
    Failure failure = Failure.of(thrown, Flags.SPELLING);
    err.println("esscher: " + failure.message());
    return switch (failure.kind()) {
      case BAD_INPUT -> ExitStatus.BAD_INPUT;
      case NO_SOLUTION -> ExitStatus.NO_SOLUTION;
      case BUG -> {
        thrown.printStackTrace(err);
        yield ExitStatus.BUG;
      }
    };
  }
}
