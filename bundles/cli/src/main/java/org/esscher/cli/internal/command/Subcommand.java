package org.esscher.cli.internal.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.Appraisal;
import org.esscher.Catalogue;
import org.esscher.Comparison;
import org.esscher.Selection;
import org.esscher.Valuation;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.backtest.Evaluation;
import org.esscher.cli.internal.host.Console;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.host.Runtimes;
import org.esscher.cli.internal.view.BacktestView;
import org.esscher.cli.internal.view.ComparisonView;
import org.esscher.cli.internal.view.ModelView;
import org.esscher.cli.internal.view.OptionView;
import org.esscher.cli.internal.view.PortfolioView;
import org.esscher.internal.setting.Values;
import org.esscher.io.Json;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.Command;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Door;
import org.esscher.run.internal.Host;
import org.esscher.run.internal.Plugins;
import org.esscher.run.internal.Run;
import org.esscher.run.internal.Spelling;
import org.esscher.run.internal.spec.Commands;
import org.esscher.run.internal.spec.Spec;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;

/** One command of the command line: it fills the description of a run, and is that run's door. */
final class Subcommand implements Callable<Integer>, Door {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final Host host;
  private final Console console;
  private final Command command;
  private boolean json;

  Subcommand(String name, Host host, Console console) {
    this.host = host;
    this.console = console;
    command =
        switch (name) {
          case "plugins" -> new PluginsCommand(spec, host).command();
          case "completion" -> new Command(name, List.of(), this::complete);
          default -> Commands.named(name);
        };
    Flags.addTo(spec, command);
    Help.addTo(spec, name);
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    Spec run = Spec.of(command, Flags.given(spec, command), Flags.SPELLING);
    Values values = run.values();
    Optional<String> runtime =
        values.get(CommonSettings.RUNTIME).filter(name -> !name.equals(CommonSettings.PLAIN));
    if (host.framework().isEmpty() && runtime.isPresent()) {
      return values
          .map(
              CommonSettings.RUNTIME,
              name -> Runtimes.run(name, Plugins.jars(values), spec.commandLine()))
          .orElseThrow();
    }
    json = values.has(CommonSettings.JSON) && !command.name().equals("completion");
    try {
      Answer answer = run.run(host, this);
      int unsolved =
          answer.value(Verification.class).isPresent()
              ? ExitStatus.BAD_INPUT
              : ExitStatus.NO_SOLUTION;
      return answer.isSolved() ? ExitStatus.DONE : unsolved;
    } finally {
      console.endProgress();
    }
  }

  private void complete(Run run) {
    Answer.Text script = out -> out.print(AutoComplete.bash("esscher", spec.root().commandLine()));
    run.show(new Json(), true, script);
  }

  @Override
  public Spelling spelling() {
    return Flags.SPELLING;
  }

  @Override
  public void tell(Remark remark) {
    console.say(
        (remark.isWarning() ? "Warning [" + remark.code() + "]: " : "Note: ")
            + spelling().word(remark));
  }

  @Override
  public void progress(String state) {
    console.progress(state);
  }

  @Override
  public void show(Answer answer) {
    console.endProgress();
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(answer.json());
    } else {
      printTables(answer, out);
    }
  }

  private void printTables(Answer answer, PrintWriter out) {
    Object result = answer.values().get(0);
    Catalogue plugins = answer.plugins();
    if (result instanceof Selection selection) {
      out.print(PortfolioView.of(selection, plugins));
    } else if (result instanceof Appraisal appraisal) {
      out.print(PortfolioView.of(appraisal, plugins));
    } else if (result instanceof Model model) {
      out.print(ModelView.whole(model, plugins));
    } else if (result instanceof Evaluation evaluation) {
      out.print(BacktestView.of(evaluation));
    } else if (result instanceof Comparison comparison) {
      out.print(ComparisonView.of(comparison, answer.value(Snapshot.class).orElseThrow()));
    } else if (result instanceof Valuation valuation) {
      out.print(ModelView.summary(answer.value(Model.class).orElseThrow(), plugins));
      answer.value(Answer.Text.class).orElseThrow().printTo(out);
      out.print(OptionView.of(valuation));
    } else {
      ((Answer.Text) result).printTo(out);
    }
  }

  /** Returns the command line, without the flags that do not change its result. */
  @Override
  public Optional<String> typed() {
    List<String> words = spec.root().commandLine().getParseResult().originalArgs();
    Set<String> incidental =
        CommonSettings.INCIDENTAL.stream().map(spelling()::of).collect(Collectors.toSet());
    return Optional.of(
        IntStream.range(0, words.size())
            .filter(k -> !incidental.contains(words.get(k).split("=", 2)[0]))
            .filter(
                k ->
                    k == 0
                        || words.get(k - 1).equals("--json")
                        || !incidental.contains(words.get(k - 1)))
            .mapToObj(k -> quoted(words.get(k)))
            .collect(Collectors.joining(" ", "esscher ", "")));
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
