package org.esscher.io.internal.holdings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.Tickers;
import org.esscher.io.market.Role;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/** Reads each asset's sector. */
public final class SectorReader {
  private SectorReader() {}

  public static Map<String, String> read(Table table, List<String> assets, ReadContext context) {
    Tickers tickers = new Tickers(assets);
    Optional<Row> header =
        table.top().stream()
            .filter(row -> context.find(Role.SECTOR, row).isPresent() && row.texts().size() > 1)
            .findFirst();
    if (header.isEmpty() && table.top().stream().anyMatch(row -> row.texts().size() > 2)) {
      throw table.refuse(
          "No column is known to hold the sector. Give a table asset,sector, or name that column",
          Hints.column(Role.SECTOR));
    }
    int sector = header.flatMap(row -> context.find(Role.SECTOR, row)).orElse(1);
    int asset =
        header
            .flatMap(row -> context.find(Role.ASSET, row, column -> column != sector))
            .orElse(sector == 0 ? 1 : 0);
    Map<String, String> sectors = new LinkedHashMap<>();
    // Sectors that differ only in case would each get a cap of their own.
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    table.forEach(
        row -> {
          if (row.line() > header.map(Row::line).orElse(0L)
              && !row.text(asset).isEmpty()
              && !Numbers.isMissing(row.text(sector))) {
            String name = spellings.computeIfAbsent(row.text(sector), first -> first);
            String earlier = sectors.put(tickers.match(row.text(asset)), name);
            if (earlier != null && !earlier.equals(name)) {
              String text = "On line %s, %s is in %s, but it was in %s before. Keep one";
              throw table.refuse(text.formatted(row.line(), row.text(asset), name, earlier));
            }
          }
        });
    if (sectors.isEmpty()
        || (!assets.isEmpty() && Collections.disjoint(sectors.keySet(), assets))) {
      throw table.refuse(
          "It gives the sector of none of the assets. Give a table asset,sector with their names");
    }
    tickers.report(table::remark);
    return sectors;
  }
}
