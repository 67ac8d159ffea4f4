package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.esscher.Catalogue;
import org.esscher.api.Interval;
import org.esscher.report.internal.Table;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.Plugin;
import org.esscher.spi.Subordinator;

/** The installed plug-ins, for people. */
public final class CatalogueView {
  private CatalogueView() {}

  public static String of(Catalogue catalogue, String runtime) {
    Map<String, Option> options = new LinkedHashMap<>();
    for (Catalogue.Entry entry : catalogue.entries()) {
      if (entry.plugin() instanceof Configurable adjustable) {
        adjustable
            .options()
            .forEach(each -> options.put(entry.plugin().id() + "." + each.key(), each));
      }
    }
    return Table.of("Kind", catalogue.entries(), entry -> entry.kind().label())
            .text("Id", entry -> entry.plugin().id())
            .text("Description", entry -> described(entry.plugin()))
            .text("Jar", Catalogue.Entry::source)
        + "\n"
        + Table.of("Model", catalogue.all(Subordinator.class), Subordinator::modelName)
            .text("Subordinator", Subordinator::id)
            .text("Search ranges", CatalogueView::ranges)
        + "\n"
        + Table.of("Option", options)
            .number("Default", Option::standard)
            .text("Range", each -> each.range().map(CatalogueView::span).orElse("text"))
            .text("Description", Option::description)
        + "\nRuntime: "
        + runtime
        + "\n";
  }

  private static String described(Plugin plugin) {
    return plugin.description() + (plugin.isDefault() ? " (default)" : "");
  }

  private static String ranges(Subordinator family) {
    return family.shape().stream()
        .map(each -> each.name() + "=" + span(each.range()))
        .collect(Collectors.joining("  "));
  }

  private static String span(Interval range) {
    return brief(range.lower()) + ":" + brief(range.upper());
  }
}
