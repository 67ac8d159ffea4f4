package org.esscher.cli.internal.command;

import org.esscher.Esscher;
import org.esscher.cli.internal.host.ExitStatus;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the script that completes commands and flags. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = "  esscher completion > ~/.esscher.bash && source ~/.esscher.bash")
final class CompletionCommand extends Job {
  @Override
  int run(Esscher esscher) {
    out().print(AutoComplete.bash("esscher", root()));
    return ExitStatus.DONE;
  }
}
