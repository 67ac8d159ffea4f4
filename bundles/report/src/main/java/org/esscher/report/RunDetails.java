package org.esscher.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.esscher.api.Remark;

/**
 * What a page's caller knows of the run, beyond its result.
 *
 * @param remarks further remarks, such as those of the readers of files
 * @param wording words a remark with its hints
 * @param settings what is needed to make the page again, by name
 */
record RunDetails(
    List<Remark> remarks, Function<Remark, String> wording, Map<String, String> settings) {
  static final RunDetails NONE = new RunDetails(List.of(), Remark::text, Map.of());

  RunDetails with(List<Remark> more, Function<Remark, String> words) {
    return new RunDetails(Stream.concat(remarks.stream(), more.stream()).toList(), words, settings);
  }

  RunDetails with(Map<String, String> origin) {
    return new RunDetails(remarks, wording, new LinkedHashMap<>(origin));
  }

  /** Words a result's warnings, and then the further ones. */
  List<String> warnings(List<Remark> own) {
    return worded(own, Remark::isWarning);
  }

  /** Words a result's notes, and then the further ones. */
  List<String> notes(List<Remark> own) {
    return worded(own, each -> !each.isWarning());
  }

  private List<String> worded(List<Remark> own, Predicate<Remark> chosen) {
    return Stream.concat(own.stream(), remarks.stream())
        .filter(chosen)
        .map(wording)
        .distinct()
        .toList();
  }
}
