package org.esscher.cli;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.concurrent.CancellationException;
import java.util.spi.ToolProvider;
import org.esscher.api.EsscherException;
import org.esscher.api.NoSolutionException;
import org.esscher.cli.internal.command.RootCommand;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.host.Host;
import org.esscher.cli.internal.host.Remedies;
import org.esscher.cli.internal.option.Converters;
import org.osgi.annotation.bundle.Capability;
import picocli.CommandLine;

/**
 * Parses a command line, runs it, and turns each failure into one message and an exit status.
 *
 * <p>The capability yields the services file and the module's {@code provides}. The bundle asks for
 * no Service Loader Mediator, which would register a second tool that knows no container.
 */
@Capability(
    namespace = "osgi.serviceloader",
    name = "java.util.spi.ToolProvider",
    attribute = "register:=org.esscher.cli.EsscherTool")
public final class EsscherTool implements ToolProvider {

  private final Host host;

  /** Runs on the plug-ins of the class path or module path. */
  public EsscherTool() {
    this(Host.plain());
  }

  EsscherTool(Host host) {
    this.host = host;
  }

  @Override
  public String name() {
    return "esscher";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = RootCommand.parserFor(host, arguments);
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
