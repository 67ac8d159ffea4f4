package org.esscher.cli;

import static org.esscher.numerics.internal.Figures.brief;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.api.InvalidInputException;
import org.esscher.io.Json;
import org.esscher.spi.Plugin;
import org.esscher.spi.Subordinator;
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
      return list(esscher.catalogue());
    }
    if (words.size() != 2 || !words.get(0).equals("verify")) {
      throw new InvalidInputException("Write 'esscher plugins' or 'esscher plugins verify JAR'.");
    }
    Verification verification = new Verification(Path.of(words.get(1)), esscher.catalogue());
    print(verification.json(), verification::text);
    return verification.passed() ? 0 : EsscherTool.BAD_INPUT;
  }

  private int list(Catalogue catalogue) {
    TextTable plugins = new TextTable("Kind", "Id", "Description", "Jar");
    TextTable models = new TextTable("Model", "Subordinator", "Search ranges");
    List<Json> listed = new ArrayList<>();
    for (Catalogue.Entry entry : catalogue.entries()) {
      Plugin plugin = entry.plugin();
      plugins.row(
          entry.kind().label(),
          plugin.id(),
          plugin.description() + (plugin.isDefault() ? " (default)" : ""),
          entry.source());
      Json json =
          new Json()
              .put("kind", entry.kind().label())
              .put("id", plugin.id())
              .put("description", plugin.description())
              .put("default", plugin.isDefault())
              .put("jar", entry.source());
      if (plugin instanceof Subordinator family) {
        json.put("model", family.modelName());
        models.row(
            family.modelName(),
            family.id(),
            family.shape().stream()
                .map(
                    each ->
                        each.name()
                            + "="
                            + brief(each.range().lower())
                            + ":"
                            + brief(each.range().upper()))
                .collect(Collectors.joining("  ")));
      }
      listed.add(json);
    }
    List<Json> rejected =
        catalogue.rejections().stream()
            .map(each -> new Json().put("jar", each.source()).put("cause", each.cause()))
            .toList();
    print(
        new Json().put("runtime", runtime()).put("plugins", listed).put("rejected", rejected),
        () -> plugins + "\n" + models + "\nRuntime: " + runtime() + "\n");
    return 0;
  }
}
