package org.esscher.cli.internal.option;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.esscher.Esscher;
import org.esscher.api.InvalidInputException;
import org.esscher.cli.internal.host.Transcript;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.ReadOptions;
import org.esscher.io.market.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What settles a file that can be read in more than one way. */
public final class FileOptions {
  private static final int LATE = 50;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      order = LATE,
      description =
          "The heading of the column that has a role, such as price=Close or iv=MidVol. May be repeated.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--unit",
      paramLabel = "ROLE=UNIT",
      order = LATE + 1,
      description =
          "The unit of a role's numbers, such as rate=percent, maturity=days or return=log.")
  private Map<String, String> units = new LinkedHashMap<>();

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      order = LATE + 2,
      description = "dmy, mdy or ymd, where the dates do not show it.")
  private @Nullable String dateOrder;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      order = LATE + 3,
      description = "point or comma, where the numbers do not show it.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = LATE + 4,
      description = "The character set of text files, if the one that is found is wrong.")
  private @Nullable String encoding;

  public MarketFiles open(Transcript transcript, Esscher esscher) {
    return new MarketFiles(options(), transcript, esscher.catalogue());
  }

  public ReadOptions options() {
    ReadOptions options =
        new ReadOptions(
            Map.of(),
            Map.of(),
            Optional.ofNullable(encoding).map(FileOptions::charset),
            Optional.ofNullable(decimal).map(FileOptions::mark),
            Optional.ofNullable(dateOrder).map(order -> order.toLowerCase(Locale.ROOT)));
    for (String column : columns) {
      String[] parts = column.split("=", 2);
      if (parts.length < 2) {
        throw new InvalidInputException(
            "--column "
                + column
                + " names no heading. Write it as ROLE=NAME, such as price=Close.");
      }
      options = options.withColumn(Role.named(parts[0]), parts[1]);
    }
    for (Map.Entry<String, String> unit : units.entrySet()) {
      options = options.withUnit(Role.named(unit.getKey()), unit.getValue());
    }
    return options;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new InvalidInputException(
          "There is no encoding '" + name + "'. Write one such as windows-1251 or Shift_JIS.",
          unknown);
    }
  }

  private static char mark(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "point", "." -> '.';
      case "comma", "," -> ',';
      default ->
          throw new InvalidInputException("--decimal is point or comma, not '" + name + "'.");
    };
  }
}
