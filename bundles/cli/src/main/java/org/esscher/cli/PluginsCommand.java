package org.esscher.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.io.Json;
import org.esscher.spi.Plugin;
import org.esscher.spi.Subordinator;
import picocli.CommandLine.Command;

/** Lists the plug-ins. */
@Command(
    name = "plugins",
    description = "Lists what is installed, and from which jar.",
    footer = {"  esscher plugins", "  esscher plugins --plugins my-plugins"})
final class PluginsCommand extends Job {
  @Override
  int run(Esscher esscher) {
    Catalogue catalogue = esscher.catalogue();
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
                            + TextTable.brief(each.range().lower())
                            + ":"
                            + TextTable.brief(each.range().upper()))
                .collect(Collectors.joining("  ")));
      }
      listed.add(json);
    }
    List<Json> rejected =
        catalogue.rejections().stream()
            .map(each -> new Json().put("jar", each.source()).put("cause", each.cause()))
            .toList();
    print(
        new Json().put("plugins", listed).put("rejected", rejected), () -> plugins + "\n" + models);
    return 0;
  }
}
