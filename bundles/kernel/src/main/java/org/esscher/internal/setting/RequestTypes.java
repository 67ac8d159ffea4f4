package org.esscher.internal.setting;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.esscher.Limits;
import org.esscher.Means;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Type.Kind;

/** The types that only one of a request's settings has, and how they are written. */
final class RequestTypes {
  static final Type<List<String>> ASSETS = Types.TEXT.list(Arity.COMMAS).then(RequestTypes::some);

  /** {@code A,B:LOW:HIGH}, those three in a list, or a map of assets, min and max. */
  static final Type<Members> GROUP = Types.scalar(Kind.STRUCTURE, RequestTypes::group);

  /** {@code RETURN[@CONFIDENCE]}, or the two in a list. */
  static final Type<String> VIEW =
      Types.scalar(
          Kind.TEXT,
          plain ->
              Type.elements(plain, Arity.ONE).stream()
                  .map(Types::text)
                  .collect(Collectors.joining("@")));

  static final Type<List<LocalDate>> PERIOD = Types.scalar(Kind.STRUCTURE, RequestTypes::period);

  static final Type<Source<Map<String, String>>> SECTORS =
      new Type<>(
          Kind.SECTOR,
          Arity.ONE,
          (plain, folder) ->
              plain instanceof Map<?, ?>
                  ? Source.of(Types.byName(Types.TEXT, plain))
                  : Source.in(Types.path(plain, folder)));

  /** A group of assets without its name. */
  record Members(List<String> assets, Interval range) {}

  private RequestTypes() {}

  private static List<String> some(List<String> assets) {
    if (assets.isEmpty()) {
      throw new InvalidInputException(
          "The list of assets is empty. Name some, or leave it out to take all.");
    }
    return assets;
  }

  private static Members group(Object plain) {
    List<?> parts =
        plain instanceof Map<?, ?> map
            ? Types.members(map, "assets", "min", "max")
            : Types.parts(plain);
    int ends = parts.size() - 2;
    if (ends < 1 || parts.get(0).equals("")) {
      throw Types.refusal(plain, "some assets and a range. Write it as Tech=AAPL,IBM:0.1:0.3.");
    }
    // A ticker may hold a colon too.
    Object assets =
        ends == 1
            ? parts.get(0)
            : parts.subList(0, ends).stream().map(Types::text).collect(Collectors.joining(":"));
    return new Members(
        Type.elements(assets, Arity.COMMAS).stream().map(Types::text).toList(),
        Types.range(parts.subList(ends, parts.size())));
  }

  private static List<LocalDate> period(Object plain) {
    List<?> days = Types.parts(plain);
    if (days.size() != 2) {
      throw Types.refusal(plain, "two dates. Write it as 2020-02-19:2020-03-23.");
    }
    return days.stream().map(day -> Types.date(day.toString())).toList();
  }

  /** A program can give two groups one name. The second then gets a prime, and keeps its limit. */
  static Map<String, Members> groupsOf(Limits limits) {
    Map<String, Members> byName = new LinkedHashMap<>();
    for (Limits.Group group : limits.groups()) {
      StringBuilder name = new StringBuilder(group.name());
      while (byName.putIfAbsent(name.toString(), new Members(group.assets(), group.range()))
          != null) {
        name.append('\'');
      }
    }
    return byName;
  }

  static List<Named<String>> viewsOf(Means means) {
    return means.views().stream()
        .map(
            view ->
                new Named<>(
                    view.subject(), digits(view.yearlyReturn()) + "@" + digits(view.confidence())))
        .toList();
  }

  private static String digits(double number) {
    return BigDecimal.valueOf(number).toPlainString();
  }
}
