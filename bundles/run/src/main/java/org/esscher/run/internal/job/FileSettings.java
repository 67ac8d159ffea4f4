package org.esscher.run.internal.job;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.api.InvalidInputException;
import org.esscher.internal.setting.Named;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.ReadOptions;
import org.esscher.io.market.Role;
import org.esscher.run.internal.Run;

/** What settles a file that can be read in more than one way. */
final class FileSettings {
  private static final Setting<List<Named<String>>> COLUMN =
      Setting.of("column", byRole("price=Close"), "ROLE=NAME")
          .means(
              "The heading of the column that has a role, such as price=Close or iv=MidVol. May be repeated.");
  private static final Setting<List<Named<String>>> UNIT =
      Setting.of("unit", byRole("rate=percent"), "ROLE=UNIT")
          .means(
              "The unit of a role's numbers, such as rate=percent, maturity=days or return=log.");
  private static final Setting<String> DATE_ORDER =
      Setting.of("date-order", Types.TEXT, "ORDER")
          .means("dmy, mdy or ymd, where the dates do not show it.");
  private static final Setting<Character> DECIMAL =
      Setting.of("decimal", Types.TEXT.then(FileSettings::mark), "MARK")
          .means("point or comma, where the numbers do not show it.");
  private static final Setting<Charset> ENCODING =
      Setting.of("encoding", Types.TEXT.then(FileSettings::charset), "NAME")
          .means("The character set of text files, if the one that is found is wrong.");

  static final List<Setting<?>> ALL = List.of(COLUMN, UNIT, DATE_ORDER, DECIMAL, ENCODING);

  private FileSettings() {}

  static MarketFiles open(Run run) {
    Values values = run.values();
    Function<Optional<String>, ReadOptions> ordered =
        order ->
            new ReadOptions(Map.of(), Map.of(), values.get(ENCODING), values.get(DECIMAL), order);
    ReadOptions options =
        values
            .map(DATE_ORDER, order -> ordered.apply(Optional.of(order.toLowerCase(Locale.ROOT))))
            .orElse(ordered.apply(Optional.empty()));
    options =
        values.fold(
            COLUMN, options, (old, one) -> old.withColumn(Role.named(one.name()), one.value()));
    options =
        values.fold(UNIT, options, (old, one) -> old.withUnit(Role.named(one.name()), one.value()));
    return new MarketFiles(options, run.remarks(), run.esscher().catalogue());
  }

  private static Type<List<Named<String>>> byRole(String example) {
    return Types.named(Types.TEXT, Arity.REPEATED, Types::firstSign, example);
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
      default -> throw Types.refusal(name, "a decimal mark. Write point or comma.");
    };
  }
}
