package org.esscher.numerics.internal;

import static org.esscher.numerics.internal.Figures.some;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;

/**
 * The one rule by which a name that a user gives is matched with those that the data has.
 *
 * <p>An exact name wins. Next comes one that differs in Unicode form or kinds of space, then in
 * case, then in the spelling of a share class, and last in that only one of the two names its
 * market. A name that fits several equally well is refused. An instance serves one thread.
 */
public final class Names {
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");

  /** One letter is a share class, but for those of Frankfurt, London and Tokyo. */
  private static final Pattern SHARE_CLASS = Pattern.compile("(?<=\\w)[-./_ ]([A-Z&&[^FLT]])$");

  /** Two letters are a market, but for those of preferred shares, rights, units and warrants. */
  private static final Pattern MARKET =
      Pattern.compile(
          "(?: ([A-Z]{2}))? (?:EQUITY|INDEX)$|\\.(?!P[B-JL-R]|RT|UN|WS|WT)([A-Z]{2})$|^\\^");

  private final Set<String> known;
  private final Map<String, List<Ticker>> byRoot = new HashMap<>();
  private final Map<String, String> found = new LinkedHashMap<>();
  private final Map<String, Ticker> takenBy = new HashMap<>();

  /** A name taken apart. Its market is empty if it has none, and a space if that has no code. */
  private record Ticker(String name, String root, String market) {
    static Ticker of(String name) {
      String rest = key(name);
      String market = "";
      Matcher ending = MARKET.matcher(rest);
      if (ending.find()) {
        String code = ending.group(1) == null ? ending.group(2) : ending.group(1);
        market = code == null ? " " : code;
        rest = ending.replaceFirst("");
      }
      return new Ticker(name, SHARE_CLASS.matcher(rest).replaceFirst(".$1"), market);
    }

    Ticker unspelt() {
      return new Ticker("", root, market);
    }
  }

  /** Takes the names that the data has. */
  public Names(Collection<String> known) {
    this.known = new LinkedHashSet<>(known);
  }

  /** Returns what all spellings of a name share, whatever their case, spaces and Unicode form. */
  public static String key(String name) {
    return plain(plain(name).toUpperCase(Locale.ROOT));
  }

  private static String plain(String name) {
    if (name.chars().allMatch(letter -> letter > ' ' && letter <= '~')) {
      return name;
    }
    String visible = INVISIBLE.matcher(name).replaceAll("");
    String composed = Normalizer.normalize(visible, Normalizer.Form.NFKC);
    return SPACES.matcher(DASH.matcher(composed).replaceAll("-")).replaceAll(" ").strip();
  }

  /** Tells whether two tickers differ at most in their spelling and their market. */
  public static boolean areAlike(String one, String other) {
    return Ticker.of(one).root().equals(Ticker.of(other).root());
  }

  /** Returns the known name that a name stands for, or else the name itself. */
  public String match(String name) {
    return known.contains(name)
        ? name
        : found.computeIfAbsent(name, any -> loosely(name, Set.of()));
  }

  /**
   * Matches the names of one list, and returns what each stands for. A list that has both {@code T}
   * and {@code T.TO} tells them apart, so the second is not taken for the first.
   */
  public List<String> matchAll(Collection<String> names) {
    Set<Ticker> listed = new HashSet<>();
    if (!known.containsAll(names)) {
      names.forEach(name -> listed.add(Ticker.of(name).unspelt()));
    }

    for (String name : names) {
      if (!known.contains(name)) {
        found.put(name, loosely(name, listed));
      }
    }
    return names.stream().map(this::match).toList();
  }

  private String loosely(String name, Set<Ticker> listed) {
    Ticker given = Ticker.of(name);
    List<String> sameMarket = new ArrayList<>();
    List<String> oneMarket = new ArrayList<>();
    for (Ticker each : withRoot(given.root())) {
      if (each.market().equals(given.market())) {
        sameMarket.add(each.name());
      } else if ((each.market().isEmpty() || given.market().isEmpty())
          && !listed.contains(each.unspelt())) {
        oneMarket.add(each.name());
      }
    }
    List<List<String>> nearestFirst =
        List.of(
            sameMarket.stream().filter(each -> plain(each).equals(plain(name))).toList(),
            sameMarket.stream().filter(each -> key(each).equals(key(name))).toList(),
            sameMarket,
            oneMarket);
    for (List<String> fitting : nearestFirst) {
      if (fitting.size() > 1) {
        throw new InvalidInputException(
            "The name %s may stand for any of %s. Write it as the data does."
                .formatted(name, some(fitting)));
      } else if (fitting.size() == 1) {
        return take(fitting.get(0), given);
      }
    }
    return name;
  }

  /** Most names are exact, so the known ones are taken apart only when one is not. */
  private List<Ticker> withRoot(String root) {
    if (byRoot.isEmpty()) {
      for (String name : known) {
        Ticker ticker = Ticker.of(name);
        byRoot.computeIfAbsent(ticker.root(), any -> new ArrayList<>()).add(ticker);
      }
    }
    return byRoot.getOrDefault(root, List.of());
  }

  /** Refuses to take the tickers of two markets for one asset. */
  private String take(String asset, Ticker given) {
    Ticker other = given.market().isBlank() ? null : takenBy.putIfAbsent(asset, given);
    if (other != null && !other.market().equals(given.market())) {
      throw new InvalidInputException(
          "Both %s and %s may stand for %s. Write the one that does as the data has it."
              .formatted(other.name(), given.name(), asset));
    }
    return asset;
  }

  /** Tells the user of the names that were not exact. */
  public void report(Consumer<Remark> remarks) {
    report("tickers-matched", "Names are matched with those of the data", found, remarks);
  }

  /** Returns each asset's sector in the first of its spellings, so that one cap holds for all. */
  public static Map<String, String> inOneSpelling(
      Map<String, String> sectors, Consumer<Remark> remarks) {
    Map<String, String> byKey = new HashMap<>();
    Map<String, String> first = new LinkedHashMap<>();
    for (String sector : new LinkedHashSet<>(sectors.values())) {
      first.put(sector, byKey.computeIfAbsent(key(sector), any -> sector));
    }
    report("sectors-matched", "Spellings of one sector are matched", first, remarks);
    Map<String, String> unified = new LinkedHashMap<>(sectors);
    unified.replaceAll((asset, sector) -> first.getOrDefault(sector, sector));
    return unified;
  }

  private static void report(
      String code, String lead, Map<String, String> matches, Consumer<Remark> remarks) {
    List<String> loose =
        matches.entrySet().stream()
            .filter(each -> !each.getKey().equals(each.getValue()))
            .map(each -> each.getKey() + " as " + each.getValue())
            .toList();
    if (!loose.isEmpty()) {
      remarks.accept(Remark.note(code, "%s: %s.".formatted(lead, some(loose))));
    }
  }
}
