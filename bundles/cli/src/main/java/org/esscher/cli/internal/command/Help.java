package org.esscher.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** What each command's help says, with its flags under headings and a newcomer's few first. */
final class Help implements CommandLine.IHelpSectionRenderer {
  private static final List<Topic> TOPICS =
      List.of(
          new Topic(
              "Start here",
              "sample prices vols rate filter positions weights max-weight strategies start end report out json config"),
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

  /** Describes a command. A paragraph of the resource has its name, its summary and examples. */
  static void addTo(CommandLine.Model.CommandSpec command, String name) {
    Map<Boolean, List<String>> lines =
        resource()
            .lines()
            .dropWhile(line -> !line.equals(name))
            .skip(1)
            .takeWhile(line -> !line.isEmpty())
            .collect(Collectors.partitioningBy(line -> line.startsWith(" ")));
    command
        .name(name)
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .description(lines.getOrDefault(false, List.of()).toArray(String[]::new))
        .footerHeading("%nExamples:%n")
        .footer(lines.getOrDefault(true, List.of()).toArray(String[]::new))
        .sectionMap()
        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, new Help());
  }

  private static String resource() {
    try (InputStream text =
        Objects.requireNonNull(Help.class.getResourceAsStream("commands.txt"))) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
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
    StringBuilder text = new StringBuilder(list(help, rest));
    for (Topic topic : TOPICS) {
      if (!topic.among(command).isEmpty()) {
        text.append(help.createHeading("%n" + topic.heading() + ":%n"));
        text.append(list(help, topic.among(command)));
      }
    }
    return text.toString();
  }

  private static String list(CommandLine.Help help, List<CommandLine.Model.OptionSpec> options) {
    return help.optionListExcludingGroups(
        options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
