package org.esscher.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Catalogue;
import org.esscher.io.Json;

/**
 * What the conformance kit found in one jar.
 *
 * @param faults for each plug-in, each check by name, with what is wrong if it failed
 * @param rejections why the jar, or some of it, cannot be installed
 */
public record Verdict(
    Map<Catalogue.Entry, List<Map.Entry<String, Optional<String>>>> faults,
    List<String> rejections) {
  public long failures() {
    return rejections.size()
        + faults.values().stream()
            .flatMap(List::stream)
            .filter(check -> check.getValue().isPresent())
            .count();
  }

  public Json json() {
    List<Json> plugins = new ArrayList<>();
    faults.forEach(
        (entry, checks) -> {
          Json plugin = new Json().put("kind", entry.kind().label()).put("id", entry.plugin().id());
          plugins.add(plugin.put("checks", checks.stream().map(Verdict::json).toList()));
        });
    return new Json()
        .put("passed", failures() == 0)
        .put("plugins", plugins)
        .put("rejected", rejections);
  }

  private static Json json(Map.Entry<String, Optional<String>> check) {
    return new Json()
        .put("check", check.getKey())
        .put("passed", check.getValue().isEmpty())
        .put("fault", check.getValue());
  }
}
