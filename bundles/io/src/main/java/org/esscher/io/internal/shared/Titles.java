package org.esscher.io.internal.shared;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;
import org.esscher.numerics.internal.Names;

/** What the lines above a table's header say of it. Earlier rows win over later ones. */
public record Titles(List<Row> rows) {
  private static final Pattern EXPIRES =
      Pattern.compile("(?i)(exp(ir\\w+)?|verfall\\w*|matur\\w+)(\\W+(date|on))?\\W*$");

  /** A word such as Expiry that names a date stands within so many characters before it. */
  private static final int LABEL_REACH = 30;

  static boolean namesAsset(Row row) {
    return Vocabulary.matches("title", String.join(" ", row.texts()));
  }

  /** Returns these titles, with those of an earlier table on the sheet for what they leave open. */
  public Titles or(Titles earlier) {
    return new Titles(Stream.concat(rows.stream(), earlier.rows.stream()).toList());
  }

  /** Returns what a line gives after a label, as in {@code Last: 4677.03}. */
  private Optional<String> labelled(String labels) {
    Pattern label = Pattern.compile("(?is)(?:" + labels + ")\\s*(?:[:=]\\s*(.*))?");
    for (Row row : rows) {
      for (int column : row.filled().toArray()) {
        Matcher parts = label.matcher(row.text(column));
        if (parts.matches()) {
          String own = Objects.requireNonNullElse(parts.group(1), "");
          String text = own.isEmpty() ? row.text(column + 1) : own;
          if (!text.isEmpty()) {
            return Optional.of(text);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Returns what the first row that says anything gives after a label, or else among its words. */
  private Optional<String> first(String labels, Function<Titles, Stream<String>> inWords) {
    return rows.stream()
        .map(row -> new Titles(List.of(row)))
        .flatMap(one -> Stream.concat(one.labelled(labels).stream(), inWords.apply(one)))
        .findFirst();
  }

  /** Returns each row's cells as one line. */
  public Stream<String> lines() {
    return rows.stream().map(row -> String.join(" ", row.texts()));
  }

  private Stream<String> parts(String name) {
    return lines()
        .flatMap(line -> Vocabulary.match("title", line).stream())
        .flatMap(match -> match.part(name).stream());
  }

  public Optional<String> labelledAsset() {
    return labelled("ticker|symbol|security");
  }

  /** Returns the asset that a title names, unless a name that is known already stands for it. */
  public String assetOr(String known, Table table) {
    Optional<String> named =
        labelledAsset()
            .or(() -> parts("asset").filter(Titles::mayBeAsset).findFirst())
            .filter(name -> !Names.areAlike(name, known));
    named.ifPresent(
        name -> table.note("asset-from-title", "Its asset is " + name + ", as its title says."));
    return named.orElse(known);
  }

  private static boolean mayBeAsset(String name) {
    return !Vocabulary.knows(name)
        && !Vocabulary.matches("cash", name)
        && !name.matches("CALLS?|PUTS?");
  }

  /**
   * Returns the last title of words alone, which tells one of several tables from the others. One
   * with digits may name a period instead.
   */
  public Optional<String> words() {
    return lines()
        .filter(line -> line.chars().noneMatch(Character::isDigit))
        .reduce((earlier, later) -> later);
  }

  public Optional<String> spot() {
    return first("last|spot|spot price|underlying price|stock price", one -> one.parts("spot"));
  }

  public Optional<String> labelledDate() {
    return labelled("date|quote date|trade date|as of");
  }

  /** Returns the dates among the words that are not called an expiry. */
  public List<String> dates() {
    return dates(false).distinct().toList();
  }

  public Optional<String> expiry() {
    return first("expiry|expiration|expiration date", one -> one.dates(true));
  }

  private Stream<String> dates(boolean expiries) {
    return lines().flatMap(line -> dates(line, expiries)).map(MatchResult::group);
  }

  private static Stream<MatchResult> dates(String line, boolean expiries) {
    return Dates.within(line).stream().filter(date -> isExpiry(line, date.start()) == expiries);
  }

  private static boolean isExpiry(String line, int start) {
    return EXPIRES.matcher(line.substring(Math.max(0, start - LABEL_REACH), start)).find();
  }
}
