package org.esscher.cli.internal.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** Lists a command's flags under headings, with the few that a newcomer needs first. */
final class HelpTopics implements CommandLine.IHelpSectionRenderer {
  private static final List<Topic> TOPICS =
      List.of(
          new Topic(
              "Start here",
              "sample prices vols rate filter positions weights max-weight strategies start end report out json"),
          new Topic(
              "What you hold and trade",
              "capital holdings orders min-trade cost weigh-costs max-turnover rebalance lag"),
          new Topic(
              "Risk and aim", "objective measure tail horizon law scaling target-return frontier"),
          new Topic("Stress", "shock replay"),
          new Topic(
              "Limits",
              "mandate min-weight bound group max-gross max-assets min-holding sectors max-sector"),
          new Topic("Benchmark", "benchmark index relative max-tracking-error"),
          new Topic("Mean returns", "means premium view risk-free"),
          new Topic("Data", "returns dividends date window assets min-history stale"),
          new Topic("Option quotes", "maturities moneyness spot  expiry index-vols index-weights"),
          new Topic(
              "The model", "model calibrator ks-weight range periods-per-year shrinkage from"),
          new Topic("Reading files", "column unit date-order decimal encoding"),
          new Topic("Running", "pricer optimizer plugins set strict runtime threads help"));

  /** A shorter list is read at a glance. */
  private static final int MOST_UNGROUPED = 25;

  private record Topic(String heading, String flags) {
    List<CommandLine.Model.OptionSpec> among(CommandLine.Model.CommandSpec command) {
      return Arrays.stream(flags.split(" "))
          .map(flag -> command.findOption("--" + flag))
          .filter(Objects::nonNull)
          .toList();
    }
  }

  @Override
  public String render(CommandLine.Help help) {
    CommandLine.Model.CommandSpec command = help.commandSpec();
    if (command.options().size() <= MOST_UNGROUPED) {
      return help.optionList();
    }
    List<CommandLine.Model.OptionSpec> rest = new ArrayList<>(command.options());
    TOPICS.forEach(topic -> rest.removeAll(topic.among(command)));
    return list(help, rest)
        + TOPICS.stream()
            .filter(topic -> !topic.among(command).isEmpty())
            .map(
                topic ->
                    help.createHeading("%n" + topic.heading() + ":%n")
                        + list(help, topic.among(command)))
            .collect(Collectors.joining());
  }

  private static String list(CommandLine.Help help, List<CommandLine.Model.OptionSpec> options) {
    return help.optionListExcludingGroups(
        options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
