package org.esscher.io.internal.holdings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.numerics.internal.Names;

/** Reads each asset's sector. */
public final class SectorReader {
  private SectorReader() {}

  public static Map<String, String> read(Table table, List<String> assets, ReadContext context) {
    Set<String> known = Set.copyOf(assets);
    Optional<Row> header = header(table, known, context);
    int sector = header.flatMap(row -> context.find(Role.SECTOR, row)).orElse(1);
    int asset =
        header
            .flatMap(row -> context.find(Role.ASSET, row, column -> column != sector))
            .orElse(sector == 0 ? 1 : 0);
    List<Row> rows = new ArrayList<>();
    table.forEach(
        row -> {
          if (row.line() > header.map(Row::line).orElse(0L)
              && !row.text(asset).isEmpty()
              && !Numbers.isMissing(row.text(sector))) {
            rows.add(row.with(List.of(row.text(asset), row.text(sector))));
          }
        });
    Names names = new Names(assets);
    Map<String, String> sectors = byAsset(rows, names, table);
    if (sectors.isEmpty() || (!known.isEmpty() && Collections.disjoint(known, sectors.keySet()))) {
      throw table.refuse(
          "It gives the sector of none of the assets. Give a table asset,sector with their names");
    }
    names.report(table::remark);
    return Names.inOneSpelling(sectors, table::remark);
  }

  /** A title may speak of sectors too, and an asset's sector may be called Industry. */
  private static Optional<Row> header(Table table, Set<String> assets, ReadContext context) {
    Names names = new Names(assets);
    Predicate<Row> isData = row -> assets.contains(names.match(row.text(0)));
    List<Row> candidates =
        table.top().stream()
            .filter(row -> context.find(Role.SECTOR, row).isPresent() && row.texts().size() > 1)
            .toList();
    Optional<Row> header =
        candidates.stream()
            .filter(row -> context.find(Role.ASSET, row).isPresent())
            .findFirst()
            .or(() -> candidates.stream().filter(isData.negate()).findFirst());
    if (header.isEmpty() && table.top().stream().anyMatch(row -> row.texts().size() > 2)) {
      throw table.refuse(
          "No column is known to hold the sector. Give a table asset,sector, or name that column",
          Hints.column(Role.SECTOR));
    }
    return header;
  }

  /** Takes rows of an asset and its sector. */
  private static Map<String, String> byAsset(List<Row> rows, Names names, Table table) {
    names.matchAll(rows.stream().map(row -> row.text(0)).toList());
    Map<String, String> sectors = new LinkedHashMap<>();
    for (Row row : rows) {
      String earlier = sectors.putIfAbsent(names.match(row.text(0)), row.text(1));
      if (earlier != null && !Names.key(earlier).equals(Names.key(row.text(1)))) {
        String text = "On line %s, %s is in %s, but it was in %s before. Keep one";
        throw table.refuse(text.formatted(row.line(), row.text(0), row.text(1), earlier));
      }
    }
    return sectors;
  }
}
