package org.esscher.io.internal.prices;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.esscher.io.internal.series.Panel;
import org.esscher.io.internal.series.SeriesLayout;
import org.esscher.io.market.Role;
import org.esscher.io.table.Table;

/**
 * The titled tables of one sheet. Most add assets or years. But one that has other values for the
 * same assets and dates holds something else, as in Kenneth French's files.
 */
final class Sections {
  private final Role role;
  private final Panel panel;
  private final List<String> taken = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  Sections(Role role, Panel panel) {
    this.role = role;
    this.panel = panel;
  }

  /** Tells whether to read the next table, and refuses it if the first may be the wrong one. */
  boolean takes(Table table, SeriesLayout layout) {
    String title = layout.title().map(line -> "'" + line + "'").orElse("one without a title");
    boolean rival = !taken.isEmpty() && !taken.contains(title) && panel.isContradictedBy(layout);
    if (!rival && leftOut.isEmpty()) {
      taken.add(title);
      return true;
    }
    if (!taken.get(0).toLowerCase(Locale.ROOT).contains(role.label())) {
      throw table.refuse(
          "Its tables %s and %s have different values for the same assets and dates. Keep the one with the %ss"
              .formatted(some(taken), title, role.label()));
    }
    leftOut.add(title);
    return false;
  }

  void report(Table table) {
    if (!leftOut.isEmpty()) {
      String text =
          "Only %s is read, since other values for the same assets and dates follow it. These tables are left out: %s. To read one, save it alone.";
      table.note("tables-left-out", text.formatted(some(taken), some(leftOut)));
    }
  }
}
