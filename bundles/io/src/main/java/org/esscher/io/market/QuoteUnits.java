package org.esscher.io.market;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Vocabulary;

/**
 * The units of an option file's vols, moneyness and deltas: as the user says, or else as their
 * typical size shows.
 */
final class QuoteUnits {
  /** A typical vol above 300% is less likely than one above 3%. */
  private static final double LARGEST_DECIMAL_VOL = 3;

  private final String vols;
  private final String moneyness;
  private final String deltas;
  private final boolean inverse;

  QuoteUnits(QuoteLayout layout, List<Leg> legs, Reading reading) {
    vols =
        unit(
            layout,
            reading,
            Role.IV,
            legs.stream().mapToDouble(Leg::vol).filter(vol -> vol > 0),
            LARGEST_DECIMAL_VOL);
    deltas = unit(layout, reading, Role.DELTA, legs.stream().mapToDouble(Leg::delta), 1);
    String heading =
        layout.first().has(Role.MONEYNESS)
            ? layout.body().heading(layout.first().column(Role.MONEYNESS))
            : "";
    inverse =
        reading
            .unit(Role.MONEYNESS)
            .map("inverse"::equals)
            .orElse(Vocabulary.key(heading).matches(".*(sk|spotstrike|spotk)"));
    moneyness =
        heading.isEmpty()
            ? "decimal"
            : Vocabulary.key(heading).contains("log")
                ? "log"
                : unit(
                    layout,
                    reading,
                    Role.MONEYNESS,
                    legs.stream().mapToDouble(Leg::moneyness),
                    SmileBuilder.LARGEST_MONEYNESS);
    if (Vocabulary.key(heading).matches(".*(kf|fk|forward|fwd).*")) {
      String text =
          "Its moneyness seems to be against the forward, but is taken as against the spot.";
      layout.table().note("forward-moneyness", text);
    }
    for (Leg leg : legs) {
      if (leg.moneyness() <= 0
          && !moneyness.equals("log")
          && !(leg.strike() > 0 && leg.spot() > 0)) {
        int column = layout.first().column(heading.isEmpty() ? Role.IV : Role.MONEYNESS);
        String text =
            leg.moneyness()
                + " is not strike over spot. Correct it, or set the unit if it is a log";
        throw layout.body().refuse(leg.line(), column, text, Hints.unit(Role.MONEYNESS, "log"));
      }
    }
  }

  private static String unit(
      QuoteLayout layout, Reading reading, Role role, DoubleStream values, double largestDecimal) {
    double[] sizes = values.filter(Double::isFinite).map(Math::abs).sorted().toArray();
    QuoteColumn first = layout.first();
    if (sizes.length == 0
        || (first.has(role) && layout.body().hasPercentSigns(first.column(role)))) {
      return "decimal";
    }
    Optional<String> given =
        reading.unit(role).filter(unit -> first.has(role) && !unit.equals("inverse"));
    boolean large = sizes[sizes.length / 2] > largestDecimal;
    if (given.isEmpty() && first.has(role) && large) {
      String text = "Its " + role.label() + " is read in percent. If that is wrong, set its unit.";
      layout.table().note(role.label() + "-unit", text, Hints.unit(role, "decimal"));
    }
    return given.orElse(large ? "percent" : "decimal");
  }

  double vol(Leg leg) {
    return convert(leg.vol(), vols);
  }

  double moneyness(Leg leg) {
    double ratio = convert(leg.moneyness(), moneyness);
    return inverse ? 1 / ratio : ratio;
  }

  double delta(Leg leg) {
    return convert(leg.delta(), deltas);
  }

  private static double convert(double value, String unit) {
    return unit.equals("percent")
        ? Numbers.fromPercent(value)
        : unit.equals("log") ? Math.exp(value) : value;
  }
}
