package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.stream.Collectors;
import org.esscher.Catalogue;
import org.esscher.api.Interval;
import org.esscher.report.internal.TextTable;
import org.esscher.spi.Configurable;
import org.esscher.spi.Plugin;
import org.esscher.spi.Subordinator;

/** The installed plug-ins, for people. */
public final class CatalogueView {
  private CatalogueView() {}

  public static String of(Catalogue catalogue, String runtime) {
    TextTable plugins = new TextTable("Kind", "Id", "Description", "Jar");
    TextTable models = new TextTable("Model", "Subordinator", "Search ranges");
    TextTable options = new TextTable("Option", "Default", "Range", "Description");
    for (Catalogue.Entry entry : catalogue.entries()) {
      Plugin plugin = entry.plugin();
      plugins.row(
          entry.kind().label(),
          plugin.id(),
          plugin.description() + (plugin.isDefault() ? " (default)" : ""),
          entry.source());
      if (plugin instanceof Subordinator family) {
        models.row(
            family.modelName(),
            family.id(),
            family.shape().stream()
                .map(each -> each.name() + "=" + span(each.range()))
                .collect(Collectors.joining("  ")));
      }
      if (plugin instanceof Configurable adjustable) {
        adjustable
            .options()
            .forEach(
                each ->
                    options.row(
                        plugin.id() + "." + each.key(),
                        each.standard(),
                        each.range().map(CatalogueView::span).orElse("text"),
                        each.description()));
      }
    }
    return plugins + "\n" + models + "\n" + options + "\nRuntime: " + runtime + "\n";
  }

  private static String span(Interval range) {
    return brief(range.lower()) + ":" + brief(range.upper());
  }
}
