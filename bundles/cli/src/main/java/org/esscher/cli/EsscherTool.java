package org.esscher.cli;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import org.esscher.api.EsscherException;
import org.esscher.api.NoSolutionException;
import picocli.CommandLine;

/** Parses a command line, runs it, and turns each failure into one message and an exit status. */
@ServiceProvider(value = ToolProvider.class, resolution = Resolution.OPTIONAL)
public final class EsscherTool implements ToolProvider {
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int NO_SOLUTION = 3;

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
    CommandLine line = new CommandLine(new RootCommand());
    Map<String, Supplier<Job>> jobs = jobs();
    // Reading every command's options costs a cold start a tenth of a second, so only the one that
    // runs is read.
    boolean known = arguments.length > 0 && jobs.containsKey(arguments[0]);
    jobs.forEach(
        (name, job) -> {
          if (!known || name.equals(arguments[0]) || arguments[0].equals("completion")) {
            line.addSubcommand(name, job.get().on(host));
          }
        });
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
      return BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static Map<String, Supplier<Job>> jobs() {
    Map<String, Supplier<Job>> jobs = new LinkedHashMap<>();
    jobs.put("portfolio", PortfolioCommand::new);
    jobs.put("calibrate", CalibrateCommand::new);
    jobs.put("transform", TransformCommand::new);
    jobs.put("price", PriceCommand::new);
    jobs.put("risk", RiskCommand::new);
    jobs.put("backtest", BacktestCommand::new);
    jobs.put("compare", CompareCommand::new);
    jobs.put("simulate", SimulateCommand::new);
    jobs.put("inspect", InspectCommand::new);
    jobs.put("plugins", PluginsCommand::new);
    jobs.put("completion", CompletionCommand::new);
    return jobs;
  }

  private static int misuse(CommandLine.ParameterException wrong, PrintWriter err) {
    err.println("esscher: " + wrong.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Exception failure, PrintWriter err) {
    if (failure instanceof EsscherException) {
      err.println("esscher: " + failure.getMessage());
      return failure instanceof NoSolutionException ? NO_SOLUTION : BAD_INPUT;
    }
    err.println(
        "esscher: This is a bug in Esscher or in a plug-in. Please report it with the lines below.");
    failure.printStackTrace(err);
    return BUG;
  }
}
