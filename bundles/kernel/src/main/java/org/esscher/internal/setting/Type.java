package org.esscher.internal.setting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The type of a setting. It reads plain data, whichever door that came through: text, numbers,
 * booleans, dates, paths, and lists and maps of them.
 *
 * @param kind what one value is
 * @param arity how many there are
 * @param reader reads plain data, given the folder to which paths are relative
 */
public record Type<T>(Kind kind, Arity arity, BiFunction<Object, Path, T> reader) {
  /** What a door must know of a value. */
  public enum Kind {
    SWITCH,
    INTEGER,
    NUMBER,
    TEXT,
    /** Several parts that make one value, such as the ends of a range. */
    STRUCTURE,
    /** Values by name. */
    NAMED,
    /** A file or folder that is no input. */
    PATH,
    /** An input that is no table. */
    DOCUMENT,
    /** A table whose rows are dates. */
    SERIES,
    /** A table of positions. This and the following are tables whose rows are assets. */
    BOOK,
    WEIGHT,
    SECTOR,
    YIELD;

    public boolean isTable() {
      return compareTo(SERIES) >= 0;
    }
  }

  /** How many values a setting takes. */
  public enum Arity {
    ONE,
    /** One, or just true. */
    ONE_OR_TRUE,
    /** Any number, each given by itself. */
    REPEATED,
    /** Any number, which commas may part. */
    COMMAS,
    /** One or more in a row, as a shell expands a pattern. */
    SEVERAL,
    /** The same, or just true. */
    SEVERAL_OR_TRUE
  }

  public T read(Object plain, Path folder) {
    return reader.apply(plain, folder);
  }

  /** Returns this type with a further step, which may refuse the value. */
  public <R> Type<R> then(Function<T, R> step) {
    return new Type<>(kind, arity, reader.andThen(step));
  }

  public Type<T> as(Kind other) {
    return new Type<>(other, arity, reader);
  }

  /** Returns the type of a list of these. One value stands for a list of one. */
  public Type<List<T>> list(Arity many) {
    return new Type<>(
        kind,
        many,
        (plain, folder) -> elements(plain, many).stream().map(each -> read(each, folder)).toList());
  }

  static List<?> elements(Object plain, Arity many) {
    if (plain instanceof String text && many == Arity.COMMAS) {
      return Pattern.compile(",").splitAsStream(text).map(String::strip).toList();
    }
    if (plain.equals(true) && many == Arity.SEVERAL_OR_TRUE) {
      return List.of();
    }
    if (plain instanceof Object[] array) {
      return List.of(array);
    }
    return plain instanceof Collection<?> all ? new ArrayList<>(all) : List.of(plain);
  }
}
