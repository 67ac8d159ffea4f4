package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import org.esscher.Catalogue;
import org.esscher.api.InvalidInputException;
import org.esscher.cli.internal.scaffold.Scaffold;
import org.esscher.cli.internal.view.CatalogueView;
import org.esscher.io.Json;
import org.esscher.report.Documents;
import org.esscher.run.internal.Answer;
import org.esscher.run.internal.Command;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Host;
import org.esscher.run.internal.Run;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists, checks and starts plug-ins. */
final class PluginsCommand {
  private final PositionalParamSpec words =
      PositionalParamSpec.builder()
          .arity("0..3")
          .type(List.class)
          .auxiliaryTypes(String.class)
          .paramLabel("verify JAR | new KIND DIR")
          .hideParamSyntax(true)
          .description(
              "verify runs the conformance kit on a jar. Its code runs with your full rights.",
              "new writes a Maven project for a clock, pricer, measure, optimizer, filter or rule.")
          .build();

  /** The symbolic name of the framework that is really running, if any is. */
  private final String runtime;

  PluginsCommand(CommandSpec spec, Host host) {
    spec.addPositional(words);
    runtime = host.framework().orElse(CommonSettings.PLAIN);
  }

  Command command() {
    return new Command("plugins", List.of(), run -> run(run, words.originalStringValues()));
  }

  private void run(Run run, List<String> given) {
    Catalogue catalogue = run.esscher().catalogue();
    if (given.isEmpty()) {
      Answer.Text text = out -> out.print(CatalogueView.of(catalogue, runtime));
      run.show(Documents.plugins(catalogue, runtime), true, text);
    } else if (given.size() == 3 && given.get(0).equals("new")) {
      start(run, Scaffold.of(given.get(1)), Path.of(given.get(2)));
    } else if (given.size() == 2 && given.get(0).equals("verify")) {
      Verification checked = new Verification(Path.of(given.get(1)), catalogue);
      Answer.Text text = out -> out.print(checked.text());
      run.show(checked.verdict().json(), checked.verdict().failures() == 0, text, checked);
    } else {
      throw new InvalidInputException(
          "Write 'esscher plugins', 'esscher plugins verify JAR' or 'esscher plugins new KIND DIR'.");
    }
  }

  private static void start(Run run, Scaffold scaffold, Path folder) {
    List<Path> files = scaffold.writeTo(folder);
    Answer.Text text =
        out ->
            out.printf(
                "Wrote the plug-in %s to %s. Run 'mvn package' there; its README.md says what comes next.\n",
                scaffold.id(), folder);
    run.show(new Json().put("id", scaffold.id()).put("files", files), true, text);
  }
}
