package org.esscher.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.host.Host;
import org.esscher.report.internal.Program;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What runs when no command is named. */
@Command(
    name = "esscher",
    mixinStandardHelpOptions = true,
    version = Program.VERSION,
    synopsisSubcommandLabel = "COMMAND",
    description = "Picks portfolios from daily returns and option smiles.",
    footer = {
      "",
      "Try: esscher portfolio --sample",
      "Each command has --help, with examples.",
      "Exit status: 0 done, 2 bad input, 3 no solution or no convergence, 1 a bug."
    })
public final class RootCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return ExitStatus.BAD_INPUT;
  }

  /** Returns a parser that knows the commands that some arguments can reach. */
  public static CommandLine parserFor(Host host, String... arguments) {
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
    line.getSubcommands()
        .values()
        .forEach(
            command ->
                command
                    .getHelpSectionMap()
                    .put(
                        CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                        new HelpTopics()));
    return line;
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
}
