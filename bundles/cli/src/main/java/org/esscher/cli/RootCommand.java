package org.esscher.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What runs when no command is named. */
@Command(
    name = "esscher",
    mixinStandardHelpOptions = true,
    version = RootCommand.VERSION,
    synopsisSubcommandLabel = "COMMAND",
    description = "Picks portfolios from daily returns and option smiles.",
    footer = {
      "",
      "Try: esscher portfolio --sample",
      "Each command has --help, with examples.",
      "Exit status: 0 done, 2 bad input, 3 no solution or no convergence, 1 a bug."
    })
final class RootCommand implements Callable<Integer> {
  static final String VERSION = "esscher 1.0.0";

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return EsscherTool.BAD_INPUT;
  }
}
