package org.esscher.internal.setting;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.Weights;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Type.Kind;

/** The types that settings share. A refusal shows the right spelling. */
public final class Types {
  public static final Type<Boolean> SWITCH = scalar(Kind.SWITCH, Types::truth);
  public static final Type<Long> LONG = scalar(Kind.INTEGER, plain -> whole(plain, Long.SIZE));
  public static final Type<Integer> INTEGER =
      scalar(Kind.INTEGER, plain -> (int) whole(plain, Integer.SIZE));
  public static final Type<Double> NUMBER = scalar(Kind.NUMBER, Types::number);
  public static final Type<String> TEXT = scalar(Kind.TEXT, Types::text);
  public static final Type<LocalDate> DATE = TEXT.then(Types::date);
  public static final Type<Path> PATH = new Type<>(Kind.PATH, Arity.ONE, Types::path);

  /** {@code LOW:HIGH}, a pair, or a map of min and max. Either end may be left out. */
  public static final Type<Interval> RANGE = scalar(Kind.STRUCTURE, Types::range);

  /** A file, a map by asset, or the word {@code equal}. */
  public static final Type<Source<Weights>> WEIGHTS =
      new Type<>(
          Kind.WEIGHT,
          Arity.ONE,
          (plain, folder) -> {
            if (plain instanceof Map<?, ?>) {
              return Source.of(Weights.of(byName(NUMBER, plain)));
            }
            return plain.equals("equal")
                ? Source.of(Weights.EQUAL)
                : Source.in(path(plain, folder));
          });

  /** A scheme, as in s3a://bucket or dbfs:/study. One letter would be a drive of Windows. */
  private static final Pattern ADDRESS = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private Types() {}

  static <T> Type<T> scalar(Kind kind, Function<Object, T> reader) {
    return new Type<>(kind, Arity.ONE, (plain, folder) -> reader.apply(plain));
  }

  /**
   * Returns the type of values by name: a map, or texts {@code NAME=VALUE}.
   *
   * @param sign finds the equals sign that parts the two, since either may hold one too
   * @param example one such text
   */
  public static <T> Type<List<Named<T>>> named(
      Type<T> type, Arity arity, ToIntFunction<String> sign, String example) {
    return new Type<>(
        Kind.NAMED,
        arity,
        (plain, folder) -> {
          List<Named<T>> all = new ArrayList<>();
          for (Object each : Type.elements(plain, arity)) {
            if (each instanceof Map<?, ?> map) {
              addMembers("", map, type, all);
              continue;
            }
            String text = text(each);
            int at = sign.applyAsInt(text);
            if (at < 1) {
              throw refusal(text, "a name with a value. Write it as " + example + ".");
            }
            all.add(member(text.substring(0, at).strip(), text.substring(at + 1), type));
          }
          return List.copyOf(all);
        });
  }

  /** Does the same, and refuses a name that comes twice, since the second would lift the first. */
  static <T> Type<List<Named<T>>> namedOnce(Type<T> type, Arity arity, String example) {
    return named(type, arity, Types::lastSign, example)
        .then(
            all -> {
              Set<String> seen = new HashSet<>();
              for (Named<T> each : all) {
                if (!seen.add(each.name())) {
                  throw new InvalidInputException(
                      each.name() + " comes twice. Give each name once.");
                }
              }
              return all;
            });
  }

  public static int firstSign(String text) {
    return text.indexOf('=');
  }

  public static int lastSign(String text) {
    return text.lastIndexOf('=');
  }

  static <T> Map<String, T> byName(Type<T> type, Object map) {
    return Named.toMap(namedOnce(type, Arity.ONE, "").read(map, Path.of("")));
  }

  /** TOML takes a name with a dot, such as BRK.B, for a table in a table. It is joined again. */
  private static <T> void addMembers(
      String prefix, Map<?, ?> map, Type<T> type, List<Named<T>> all) {
    map.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> inner && isDotted(inner, type)) {
            addMembers(prefix + name + ".", inner, type, all);
          } else {
            all.add(member(prefix + name, value, type));
          }
        });
  }

  private static boolean isDotted(Map<?, ?> inner, Type<?> type) {
    return !inner.isEmpty()
        && (type.kind() != Kind.STRUCTURE
            || inner.values().stream().allMatch(Map.class::isInstance));
  }

  private static <T> Named<T> member(String name, Object plain, Type<T> type) {
    try {
      return new Named<>(name, type.read(plain, Path.of("")));
    } catch (InvalidInputException wrong) {
      throw new InvalidInputException(name + ": " + wrong.getMessage(), wrong);
    }
  }

  private static boolean truth(Object plain) {
    if (!Set.of("true", "false").contains(plain.toString().toLowerCase(Locale.ROOT))) {
      throw refusal(plain, "true or false. Write one of the two.");
    }
    return Boolean.parseBoolean(plain.toString());
  }

  private static long whole(Object plain, int bits) {
    try {
      BigDecimal exact = new BigDecimal(plain.toString().strip());
      return bits == Long.SIZE ? exact.longValueExact() : exact.intValueExact();
    } catch (NumberFormatException | ArithmeticException wrong) {
      throw refusal(plain, "a whole number of a usable size. Write it in digits, such as 20.");
    }
  }

  private static double number(Object plain) {
    if (plain instanceof Double exact && Double.isFinite(exact)) {
      return exact;
    }
    try {
      return new BigDecimal(plain.toString().strip().replaceFirst("%$", "e-2")).doubleValue();
    } catch (NumberFormatException wrong) {
      throw refusal(plain, "a number. Write it as a decimal, such as 0.05.");
    }
  }

  static String text(Object plain) {
    // A null in JSON comes as NaN.
    if (plain instanceof Collection<?> || plain instanceof Map<?, ?> || plain.equals(Double.NaN)) {
      throw refusal(plain, "a single value. Give just one.");
    }
    return plain.toString();
  }

  static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException wrong) {
      throw refusal(text, "a date. Write it as 2026-01-21.");
    }
  }

  static Path path(Object plain, Path folder) {
    if (!(plain instanceof String || plain instanceof Path)) {
      throw refusal(plain, "a path. Write it as text, in quotes.");
    }
    if (ADDRESS.matcher(plain.toString()).lookingAt()) {
      throw refusal(
          plain,
          "a path on this machine, and Esscher reads and writes no other. Give a local path, and copy the files from or to there.");
    }
    try {
      Path path = plain instanceof Path given ? given : Path.of(plain.toString());
      boolean standardInput = plain.toString().equals("-");
      return standardInput ? path : folder.resolve(path);
    } catch (InvalidPathException wrong) {
      throw refusal(plain, "a path. Leave out the characters that a file's name cannot hold.");
    }
  }

  static Interval range(Object plain) {
    List<?> ends = plain instanceof Map<?, ?> map ? members(map, "min", "max") : parts(plain);
    if (ends.size() == 2 && !ends.stream().allMatch(end -> end.toString().isBlank())) {
      double low = end(ends.get(0), Double.NEGATIVE_INFINITY);
      double high = end(ends.get(1), Double.POSITIVE_INFINITY);
      if (low <= high) {
        return new Interval(low, high);
      }
    }
    throw refusal(plain, "a range. Write it as LOW:HIGH, such as 0.1:0.9, or with min and max.");
  }

  /** Returns the elements of a list, or what colons part in a text. */
  static List<?> parts(Object plain) {
    return plain instanceof List<?> list ? list : List.of(plain.toString().split(":", -1));
  }

  /** Returns a map's values in order, blank if absent. A misspelt key must not lift a limit. */
  static List<?> members(Map<?, ?> map, String... keys) {
    for (Object key : map.keySet()) {
      if (!List.of(keys).contains(key.toString())) {
        throw new InvalidInputException(
            "The key " + key + " is unknown. Known here: " + String.join(", ", keys) + ".");
      }
    }
    return Stream.of(keys).map(key -> map.containsKey(key) ? map.get(key) : "").toList();
  }

  private static double end(Object end, double open) {
    return end.toString().isBlank() || end.equals(open) ? open : number(end);
  }

  public static InvalidInputException refusal(Object plain, String wanted) {
    return new InvalidInputException("'" + plain + "' is not " + wanted);
  }
}
