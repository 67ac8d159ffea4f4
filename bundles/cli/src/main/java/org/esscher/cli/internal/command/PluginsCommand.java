package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.esscher.Esscher;
import org.esscher.api.InvalidInputException;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.view.CatalogueView;
import org.esscher.report.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists the plug-ins. */
@Command(
    name = "plugins",
    description = "Lists what is installed, and from which jar; or checks a jar's plug-ins.",
    footer = {
      "  esscher plugins",
      "  esscher plugins --plugins my-plugins",
      "  esscher plugins verify my-plugins/clock.jar"
    })
final class PluginsCommand extends Job {
  @Parameters(
      arity = "0..2",
      paramLabel = "verify JAR",
      hideParamSyntax = true,
      description = "Run the conformance kit on a jar. Its code runs with your full rights.")
  private List<String> words = new ArrayList<>();

  @Override
  int run(Esscher esscher) {
    if (words.isEmpty()) {
      print(
          Documents.plugins(esscher.catalogue(), runtime()),
          () -> CatalogueView.of(esscher.catalogue(), runtime()));
      return ExitStatus.DONE;
    }
    if (words.size() != 2 || !words.get(0).equals("verify")) {
      throw new InvalidInputException("Write 'esscher plugins' or 'esscher plugins verify JAR'.");
    }
    Verification verification = new Verification(Path.of(words.get(1)), esscher.catalogue());
    print(verification.verdict().json(), verification::text);
    return verification.verdict().failures() == 0 ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
  }
}
