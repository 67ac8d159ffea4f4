package org.esscher.io.internal.shared;

import static org.esscher.numerics.internal.Figures.some;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.Remark;

/** Matches the names in one file with those in another. */
public final class Tickers {
  private final Set<String> known;
  private final Map<String, List<String>> byCase;
  private final Map<String, List<String>> byRoot;
  private final Map<String, String> found = new LinkedHashMap<>();

  public Tickers(List<String> known) {
    this.known = Set.copyOf(known);
    byCase = known.stream().collect(Collectors.groupingBy(Tickers::upper));
    byRoot = known.stream().collect(Collectors.groupingBy(Tickers::root));
  }

  /**
   * Returns the one known name that differs only in case, or in that one of the two names its
   * market; or else the name itself.
   */
  public String match(String name) {
    return found.computeIfAbsent(name, key -> known.contains(key) ? key : loosely(key));
  }

  private String loosely(String name) {
    return Stream.of(byCase.get(upper(name)), byRoot.get(upper(name)), byCase.get(root(name)))
        .filter(names -> names != null && names.size() == 1)
        .map(names -> names.get(0))
        .findFirst()
        .orElse(name);
  }

  /** Tells the user of the names that were matched loosely. */
  public void report(Consumer<Remark> remarks) {
    List<String> loose =
        found.entrySet().stream()
            .filter(each -> !each.getKey().equals(each.getValue()))
            .map(each -> each.getKey() + " as " + each.getValue())
            .toList();
    if (!loose.isEmpty()) {
      String text = "Tickers are matched across files: " + some(loose) + ".";
      remarks.accept(Remark.note("tickers-matched", text));
    }
  }

  private static String upper(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  /** A single letter after a dot may be a share class, so only longer endings count as a market. */
  private static String root(String name) {
    return upper(name).replaceFirst("( [A-Z]{2})? (EQUITY|INDEX)$|\\.[A-Z]{2}$|^\\^", "");
  }

  /** Tells whether a heading is written as tickers are, and not as words are. */
  public static boolean looksLikeOne(String heading) {
    return heading.matches("[A-Z0-9^][A-Z0-9.=/-]{0,11}(( [A-Z]{2})? (Equity|Index))?|[a-z]{1,5}");
  }

  /** Tells whether two names differ at most in case and market. */
  static boolean areAlike(String one, String other) {
    return root(one).equals(root(other));
  }
}
