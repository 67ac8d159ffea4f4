package org.esscher.cli.internal.command;

import java.util.concurrent.Callable;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.report.internal.Program;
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
final class RootCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return ExitStatus.BAD_INPUT;
  }
}
