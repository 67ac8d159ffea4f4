package org.esscher.io.internal.prices;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.esscher.api.EsscherException;
import org.esscher.api.Hint;
import org.esscher.io.internal.series.Panel;
import org.esscher.io.internal.series.SeriesLayout;
import org.esscher.io.table.Body;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Reads the codes that vendors put among their prices: a minus for a quote, a zero for a
 * suspension, and rows of other segments.
 */
final class PriceCells implements Panel.Cells {
  private final Table table;
  private final Body body;
  private final boolean signed;
  private final Optional<Integer> volume;
  private final Optional<Integer> segment;
  private final Map<String, Integer> otherSegments = new TreeMap<>();
  private final Map<String, Zero> doubtful = new LinkedHashMap<>();
  private final Set<String> suspended = new LinkedHashSet<>();
  private int quoted;

  /** A zero that no volume shows to be a suspension. */
  private record Zero(LocalDate date, long line, int column) {}

  PriceCells(Table table, SeriesLayout layout) {
    this.table = table;
    body = layout.body();
    signed = layout.field().filter(field -> Vocabulary.has("signed-price", field)).isPresent();
    volume = layout.column("turnover").filter(any -> layout.series().size() == 1);
    segment = layout.column("segment").filter(this::namesMainSegment);
  }

  private boolean namesMainSegment(int column) {
    return body.sample().stream().anyMatch(row -> Vocabulary.has("main-segment", row.text(column)));
  }

  @Override
  public boolean takes(Row row) {
    Optional<String> other =
        segment.map(row::text).filter(code -> !Vocabulary.has("main-segment", code));
    other.ifPresent(code -> otherSegments.merge(code, 1, Integer::sum));
    return other.isEmpty();
  }

  @Override
  public double value(Row row, SeriesLayout.Series series) {
    double price = body.number(row, series.value());
    if (price < 0 && !signed) {
      throw notPositive(row.line(), series.value(), price);
    }
    quoted += price < 0 ? 1 : 0;
    if (price != 0) {
      return Math.abs(price);
    }
    String asset = series.name().apply(row);
    suspended.add(asset);
    if (!signed && volume.filter(column -> !(body.number(row.text(column)) > 0)).isEmpty()) {
      Zero zero = new Zero(body.date(row, series.date()), row.line(), series.value());
      doubtful.merge(asset, zero, (one, other) -> one.date().isAfter(other.date()) ? one : other);
    }
    return Double.NaN;
  }

  /**
   * Says what was met. A zero with no price after it may be a bankruptcy, which must not pass for a
   * gap.
   */
  void report(Panel panel) {
    doubtful.forEach(
        (asset, zero) -> {
          if (!panel.hasValueAfter(asset, zero.date())) {
            throw notPositive(zero.line(), zero.column(), 0);
          }
        });
    if (!suspended.isEmpty()) {
      table.note(
          "zero-prices",
          "A price of 0 is taken as a day without trading, and as missing, for %s."
              .formatted(some(suspended)));
    }
    if (quoted > 0) {
      table.note(
          "negative-prices",
          "Negative prices mark the middle of bid and ask, and are taken without their sign: %s."
              .formatted(quoted));
    }
    if (!otherSegments.isEmpty()) {
      List<String> counts = new ArrayList<>();
      otherSegments.forEach((code, count) -> counts.add(count + " of the series " + code));
      table.note(
          "segments-left-out",
          "Rows that are not of ordinary trading in shares are left out: " + some(counts) + ".");
    }
  }

  private EsscherException notPositive(long line, int column, double price) {
    String text =
        "%s is not a price above 0. Correct it, or empty the cell; if the file holds returns, read it as such";
    return body.refuse(line, column, text.formatted(price), Hint.of("returns", "FILE"));
  }
}
