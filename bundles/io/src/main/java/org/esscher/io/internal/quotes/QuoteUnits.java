package org.esscher.io.internal.quotes;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.Role;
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

  QuoteUnits(QuoteLayout layout, List<RawQuote> rawQuotes, ReadContext context) {
    vols =
        unit(
            layout,
            context,
            Role.IV,
            rawQuotes.stream().mapToDouble(RawQuote::vol).filter(vol -> vol > 0),
            LARGEST_DECIMAL_VOL);
    deltas = unit(layout, context, Role.DELTA, rawQuotes.stream().mapToDouble(RawQuote::delta), 1);
    String heading =
        layout.first().has(Role.MONEYNESS)
            ? layout.body().heading(layout.first().column(Role.MONEYNESS))
            : "";
    inverse =
        context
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
                    context,
                    Role.MONEYNESS,
                    rawQuotes.stream().mapToDouble(RawQuote::moneyness),
                    SmileBuilder.LARGEST_MONEYNESS);
    if (Vocabulary.key(heading).matches(".*(kf|fk|forward|fwd).*")) {
      String text =
          "Its moneyness seems to be against the forward, but is taken as against the spot.";
      layout.table().note("forward-moneyness", text);
    }
    for (RawQuote raw : rawQuotes) {
      if (raw.moneyness() <= 0
          && !moneyness.equals("log")
          && !(raw.strike() > 0 && raw.spot() > 0)) {
        int column = layout.first().column(heading.isEmpty() ? Role.IV : Role.MONEYNESS);
        String text =
            raw.moneyness()
                + " is not strike over spot. Correct it, or set the unit if it is a log";
        throw layout.body().refuse(raw.line(), column, text, Hints.unit(Role.MONEYNESS, "log"));
      }
    }
  }

  private static String unit(
      QuoteLayout layout,
      ReadContext context,
      Role role,
      DoubleStream values,
      double largestDecimal) {
    double[] sizes = values.filter(Double::isFinite).map(Math::abs).sorted().toArray();
    QuoteColumn first = layout.first();
    if (sizes.length == 0
        || (first.has(role) && layout.body().hasPercentSigns(first.column(role)))) {
      return "decimal";
    }
    Optional<String> given =
        context.unit(role).filter(unit -> first.has(role) && !unit.equals("inverse"));
    boolean large = sizes[sizes.length / 2] > largestDecimal;
    if (given.isEmpty() && first.has(role) && large) {
      String text = "Its " + role.label() + " is read in percent. If that is wrong, set its unit.";
      layout.table().note(role.label() + "-unit", text, Hints.unit(role, "decimal"));
    }
    return given.orElse(large ? "percent" : "decimal");
  }

  double vol(RawQuote raw) {
    return convert(raw.vol(), vols);
  }

  double moneyness(RawQuote raw) {
    double ratio = convert(raw.moneyness(), moneyness);
    return inverse ? 1 / ratio : ratio;
  }

  double delta(RawQuote raw) {
    return convert(raw.delta(), deltas);
  }

  private static double convert(double value, String unit) {
    return unit.equals("percent")
        ? Numbers.fromPercent(value)
        : unit.equals("log") ? Math.exp(value) : value;
  }
}
