package org.esscher.io.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.Tickers;
import org.esscher.io.market.Role;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Vocabulary;

/**
 * Tells a row of fields, such as Close and Volume, from a row of tickers in which one is called NAV
 * or LAST.
 */
final class FieldRow {
  /** No longer heading is a ticker too. */
  private static final int LONGEST_TICKER = 5;

  /** One asset's prices of a day are within this factor of each other. */
  private static final double NEAR = 1.3;

  /** Several assets' prices mostly are within this one, and volumes and ratios are not. */
  private static final double PRICES_APART = 100;

  /** So many unknown headings over numbers of one size are tickers, and no bar's fields. */
  private static final int LEAST_OTHER_TICKERS = 3;

  private FieldRow() {}

  static boolean isOne(Row row, Role role, Timeline timeline, ReadContext context) {
    Optional<Integer> found = context.find(role, row, timeline::isValue);
    if (found.isEmpty()) {
      return false;
    }
    int main = found.get();
    String heading = row.text(main);
    IntPredicate namesAssets =
        column ->
            timeline.isValue(column)
                && (timeline.holdsWords(column) || timeline.mayHoldIds(column));
    if (context.isNamed(role, heading)
        || heading.length() > LONGEST_TICKER
        || Vocabulary.has("sure-price", heading)
        || heading.equals(role.label())
        || context.find(Role.ASSET, row, namesAssets).isPresent()
        || row.texts().stream().filter(heading::equals).count() > 1) {
      return true;
    }
    List<Integer> others =
        row.filled(at -> at != main && timeline.isValue(at) && !timeline.holdsWords(at));
    Predicate<Integer> mayBeTicker =
        at -> !Vocabulary.knows(row.text(at)) && isNear(at, main, PRICES_APART, timeline);
    if (others.size() >= LEAST_OTHER_TICKERS && others.stream().allMatch(mayBeTicker)) {
      return false;
    }
    long fields =
        others.stream().filter(column -> isField(row.text(column), column, main, timeline)).count();
    return (others.size() < 2 && !Tickers.looksLikeOne(heading)) || 2 * fields >= others.size();
  }

  private static boolean isField(String heading, int column, int main, Timeline timeline) {
    if (!Tickers.looksLikeOne(heading)) {
      return true;
    }
    if (!Vocabulary.has("bar", heading) && !ReadContext.isUsual(Role.PRICE, heading)) {
      return heading.length() > 1
          && Vocabulary.knows(heading)
          && !Vocabulary.has("calendar", heading)
          && !ReadContext.isUsual(Role.ASSET, heading);
    }
    return isNear(column, main, NEAR, timeline);
  }

  private static boolean isNear(int column, int main, double factor, Timeline timeline) {
    return timeline.sample().stream()
        .mapToDouble(row -> size(row, column) / size(row, main))
        .noneMatch(ratio -> ratio > factor || ratio < 1 / factor);
  }

  private static double size(Row row, int column) {
    double byPoint = Numbers.parse(row.text(column), '.');
    return Double.isNaN(byPoint) ? Numbers.parse(row.text(column), ',') : byPoint;
  }
}
