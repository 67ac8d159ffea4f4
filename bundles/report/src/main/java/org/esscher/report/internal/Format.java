package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.Locale;

/** How a column writes its numbers. One that is not finite is a dash. */
@FunctionalInterface
public interface Format {
  /** Writes a number. */
  String of(double value);

  /** Writes numbers with so many decimals. */
  static Format decimals(int places) {
    return value -> fixed(value, places);
  }

  /** Writes shares in percent, with so many decimals. */
  static Format inPercent(int places) {
    return value -> percent(value, places);
  }

  /** Writes an amount of money. */
  static String amount(double money) {
    return Double.isFinite(money) ? String.format(Locale.ROOT, "%,.2f", money + 0.0) : "-";
  }

  /** Writes a number of things, with the plural if it is due. */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
