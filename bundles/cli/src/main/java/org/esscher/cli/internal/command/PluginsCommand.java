package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.esscher.Esscher;
import org.esscher.api.InvalidInputException;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.scaffold.Scaffold;
import org.esscher.cli.internal.view.CatalogueView;
import org.esscher.io.Json;
import org.esscher.report.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists, checks and starts plug-ins. */
@Command(
    name = "plugins",
    description =
        "Lists what is installed, and from which jar; checks a jar's plug-ins; or starts a new one.",
    footer = {
      "  esscher plugins",
      "  esscher plugins --plugins my-plugins",
      "  esscher plugins new clock my-clock",
      "  esscher plugins verify my-plugins/clock.jar"
    })
final class PluginsCommand extends Job {
  @Parameters(
      arity = "0..3",
      paramLabel = "verify JAR | new KIND DIR",
      hideParamSyntax = true,
      description = {
        "verify runs the conformance kit on a jar. Its code runs with your full rights.",
        "new writes a Maven project for a clock, pricer, measure, optimizer, filter or rule."
      })
  private List<String> words = new ArrayList<>();

  @Override
  int run(Esscher esscher) {
    if (words.isEmpty()) {
      print(
          Documents.plugins(esscher.catalogue(), runtime()),
          () -> CatalogueView.of(esscher.catalogue(), runtime()));
      return ExitStatus.DONE;
    }
    if (words.size() == 3 && words.get(0).equals("new")) {
      return start(Scaffold.of(words.get(1)), Path.of(words.get(2)));
    }
    if (words.size() != 2 || !words.get(0).equals("verify")) {
      throw new InvalidInputException(
          "Write 'esscher plugins', 'esscher plugins verify JAR' or 'esscher plugins new KIND DIR'.");
    }
    Verification verification = new Verification(Path.of(words.get(1)), esscher.catalogue());
    print(verification.verdict().json(), verification::text);
    return verification.verdict().failures() == 0 ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
  }

  private int start(Scaffold scaffold, Path folder) {
    List<Path> files = scaffold.writeTo(folder);
    print(
        new Json().put("id", scaffold.id()).put("files", files),
        () ->
            "Wrote the plug-in "
                + scaffold.id()
                + " to "
                + folder
                + ". Run 'mvn package' there; its README.md says what comes next.\n");
    return ExitStatus.DONE;
  }
}
