package org.esscher.io.internal.shared;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.io.internal.FileAccess;
import org.esscher.io.market.Role;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Opener;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;

/**
 * A folder stands for its tables. Spark, Hive and Arrow write one table as numbered parts, some of
 * them empty, and move a column into the names of folders such as {@code ticker=AAA}.
 */
public final class Folders {
  private static final Pattern PARTITION = Pattern.compile("([^=._][^=]*)=(.*)");

  /** The names that Spark and Dask, Arrow, DuckDB and Hive give to a part. */
  private static final Pattern PART =
      Pattern.compile("(part[-.]\\d|\\p{XDigit}{32}-\\d|data_\\d|\\d{6}_\\d).*");

  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  /** A link may lead round in a circle. */
  private static final int DEEPEST = 10;

  private Folders() {}

  /** Returns the tables in a folder and its partitions, or else the path itself. */
  public static List<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> tables = new ArrayList<>();
    collect(path, 0, tables);
    if (tables.isEmpty()) {
      throw new InvalidInputException(
          "The folder %s holds no csv, tsv, txt, xlsx, xls, parquet, gz or zip file. Name one that does."
              .formatted(path));
    }
    return tables;
  }

  private static void collect(Path folder, int depth, List<Path> tables) {
    if (depth > DEEPEST) {
      throw new InvalidInputException(
          "%s lies over %s partitions deep. Save the table with fewer.".formatted(folder, DEEPEST));
    }
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path each : listed.sorted().toList()) {
        String name = each.getFileName().toString();
        if (Files.isDirectory(each)) {
          if (PARTITION.matcher(name).matches() || Opener.isTable(name)) {
            collect(each, depth + 1, tables);
          }
        } else if (Opener.isTable(name)
            && !(PART.matcher(name).matches() && Files.size(each) == 0)) {
          tables.add(each);
        }
      }
    } catch (IOException failure) {
      throw FileAccess.cannot("read", folder, failure);
    }
  }

  /** Tells a numbered part that has only its header. */
  static boolean isEmptyPart(Table table) {
    return PART.matcher(table.stem()).matches()
        && table.top().size() == 1
        && !table.top().get(0).hasNumber();
  }

  /**
   * Returns a table with the columns that its folders stand for, as far as they have a role and are
   * not among its own. Only folders within the path that the user named count.
   */
  static Table withPartitions(Table table, Path named, ReadContext context) {
    String below =
        table.name().substring(Math.min(named.toString().length(), table.name().length()));
    List<String> steps = List.of(below.split("[/\\\\#]", -1));
    Row header = table.top().get(0);
    Map<String, String> columns = new LinkedHashMap<>();
    for (String step : steps.subList(0, steps.size() - 1)) {
      Matcher partition = PARTITION.matcher(step);
      if (partition.matches()) {
        String heading = decoded(partition.group(1));
        String cell = decoded(partition.group(2).replace(NO_VALUE, ""));
        if (addsRole(heading, cell, header, context)) {
          columns.put(heading, cell);
        }
      }
    }
    return columns.isEmpty() ? table : table.widened(columns);
  }

  private static boolean addsRole(String heading, String cell, Row header, ReadContext context) {
    if (context.rank(Role.DATE, heading) >= 0) {
      return Dates.isDate(cell) && context.find(Role.DATE, header).isEmpty();
    }
    return header.texts().stream().noneMatch(heading::equalsIgnoreCase)
        && Stream.of(Role.values()).anyMatch(role -> context.rank(role, heading) >= 0);
  }

  /** Writers escape signs as a URL does, but leave a plus as it is. */
  private static String decoded(String name) {
    String escaped = name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
  }
}
