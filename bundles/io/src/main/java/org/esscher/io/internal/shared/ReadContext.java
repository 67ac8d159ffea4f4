package org.esscher.io.internal.shared;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.io.market.MarketFiles;
import org.esscher.io.market.ReadOptions;
import org.esscher.io.market.Role;
import org.esscher.io.table.Dialect;
import org.esscher.io.table.Opener;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;
import org.esscher.spi.TableFormat;

/** What one {@code MarketFiles} shares with its readers: the options, and the way to the user. */
public final class ReadContext {
  private final ReadOptions options;
  private final MarketFiles.Listener listener;
  private final List<TableFormat> formats;
  private final Set<String> matched = new HashSet<>();
  private final Set<Role> unitsAsked = new HashSet<>();

  public ReadContext(
      ReadOptions options, MarketFiles.Listener listener, List<TableFormat> formats) {
    this.options = options;
    this.listener = listener;
    this.formats = formats;
  }

  /** Hands over the table of a file, or each of a folder or an archive. */
  public void forEach(Path path, Consumer<Table> reader) {
    Dialect dialect = new Dialect(options.encoding(), options.decimalMark(), options.dateOrder());
    boolean[] any = {false};
    Consumer<Table> mending =
        table -> {
          if (!Folders.isEmptyPart(table)) {
            any[0] = true;
            reader.accept(Folders.withPartitions(RowNameHeader.mended(table, this), path, this));
          }
        };
    for (Path file : Folders.files(path)) {
      Opener.forEach(file, dialect, formats, listener::remark, mending);
    }
    if (!any[0]) {
      throw new InvalidInputException(path + ": It has a header but no rows. Add some.");
    }
  }

  /** Reads a file that must hold one table. */
  public <T> T one(Path file, Function<Table, T> reader) {
    List<T> read = new ArrayList<>();
    forEach(
        file,
        table -> {
          if (!read.isEmpty()) {
            throw new InvalidInputException(
                file
                    + ": It holds several files, but one is needed. Name it, in an archive as FILE#MEMBER.");
          }
          read.add(reader.apply(table));
        });
    return read.get(0);
  }

  public void remark(Remark remark) {
    listener.remark(remark);
  }

  /** Says how a table is laid out. */
  public void understood(Table table, String layout) {
    listener.understood(table.name() + ": " + layout + ".");
  }

  public Optional<String> dateOrder() {
    return options.dateOrder();
  }

  public Optional<String> unit(Role role) {
    unitsAsked.add(role);
    return Optional.ofNullable(options.units().get(role));
  }

  /**
   * Returns how likely a heading is to have a role: 0 if the user said so, more if it is a known
   * one, and -1 otherwise.
   */
  public int rank(Role role, String heading) {
    if (isNamed(role, heading)) {
      return 0;
    }
    for (Role other : options.columns().keySet()) {
      if (isNamed(other, heading)) {
        return -1;
      }
    }
    int known = Vocabulary.rankBesideUnit(role.label(), heading);
    return known < 0 ? known : known + 1;
  }

  /** Tells whether vendors give a role such a heading, whatever the user said. */
  public static boolean isUsual(Role role, String heading) {
    return Vocabulary.rankBesideUnit(role.label(), heading) >= 0;
  }

  public boolean isNamed(Role role, String heading) {
    for (String name : options.columns().getOrDefault(role, List.of())) {
      if (name.strip().equalsIgnoreCase(heading)
          || (!Vocabulary.key(name).isEmpty()
              && Vocabulary.key(name).equals(Vocabulary.key(heading)))) {
        matched.add(role.label() + "=" + name);
        return true;
      }
    }
    return false;
  }

  public Optional<Integer> find(Role role, Row header) {
    return find(role, header, column -> true);
  }

  /** Returns the column that most likely has a role, among those that pass a test. */
  public Optional<Integer> find(Role role, Row header, IntPredicate eligible) {
    return header.filled(at -> rank(role, header.text(at)) >= 0 && eligible.test(at)).stream()
        .min(Comparator.comparingInt(column -> rank(role, header.text(column))));
  }

  /** Gives a role its likeliest column among those that pass a test, and that no other role has. */
  public void claim(Role role, Row header, Map<Role, Integer> claimed, IntPredicate eligible) {
    find(role, header, column -> !claimed.containsValue(column) && eligible.test(column))
        .ifPresent(column -> claimed.put(role, column));
  }

  /** Returns the columns that some roles have claimed. */
  public static List<Integer> columnsOf(Map<Role, Integer> claimed, Role... roles) {
    return Stream.of(roles).map(claimed::get).filter(Objects::nonNull).toList();
  }

  /** Tells the user of each unit that was set for numbers that nothing had. */
  public void noteUnusedUnits() {
    for (Role role : new TreeSet<>(options.units().keySet())) {
      if (!unitsAsked.contains(role)) {
        String text = "The unit of the role %s has no effect, because no such numbers were read.";
        listener.remark(Remark.note("unused-setting", text.formatted(role.label())).on("unit"));
      }
    }
  }

  public void requireAllColumnsFound() {
    for (Map.Entry<Role, List<String>> named : options.columns().entrySet()) {
      for (String name : named.getValue()) {
        String setting = named.getKey().label() + "=" + name;
        if (!matched.contains(setting)) {
          throw new InvalidInputException(
                  "The column %s matches no heading in a file that has this role. Check its spelling."
                      .formatted(setting))
              .hinting(Hints.column(named.getKey()));
        }
      }
    }
  }

  /** Tells the user what was assumed, and only a listener that asks for it what was not. */
  public void say(boolean assumed, Remark remark) {
    if (assumed) {
      listener.remark(remark);
    } else {
      listener.understood(remark.text());
    }
  }
}
