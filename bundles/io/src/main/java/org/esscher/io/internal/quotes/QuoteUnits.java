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

  private final QuoteLayout layout;
  private final ReadContext context;
  private final String vols;
  private final String moneyness;
  private final String deltas;
  private final boolean inverse;

  QuoteUnits(QuoteLayout layout, List<RawQuote> rawQuotes, ReadContext context) {
    this.layout = layout;
    this.context = context;
    DoubleStream stated = rawQuotes.stream().mapToDouble(RawQuote::vol).filter(vol -> vol > 0);
    vols = unit(Role.IV, stated, LARGEST_DECIMAL_VOL);
    deltas = unit(Role.DELTA, rawQuotes.stream().mapToDouble(RawQuote::delta), 1);
    QuoteColumn first = layout.first();
    boolean headed = first.has(Role.MONEYNESS);
    String key = headed ? Vocabulary.key(layout.body().heading(first.column(Role.MONEYNESS))) : "";
    boolean seemsInverse = key.matches(".*(sk|spotstrike|spotk)");
    inverse = context.unit(Role.MONEYNESS).map("inverse"::equals).orElse(seemsInverse);
    if (headed && !key.contains("log")) {
      DoubleStream ratios = rawQuotes.stream().mapToDouble(RawQuote::moneyness);
      moneyness = unit(Role.MONEYNESS, ratios, SmileBuilder.LARGEST_MONEYNESS);
    } else {
      moneyness = headed ? "log" : "decimal";
    }
    if (key.matches(".*(kf|fk|forward|fwd).*")) {
      String text =
          "Its moneyness seems to be against the forward, but is taken as against the spot.";
      layout.table().note("forward-moneyness", text);
    }
    for (RawQuote raw : rawQuotes) {
      if (raw.moneyness() <= 0
          && !moneyness.equals("log")
          && !(raw.strike() > 0 && raw.spot() > 0)) {
        int column = first.column(headed ? Role.MONEYNESS : Role.IV);
        String text =
            raw.moneyness()
                + " is not strike over spot. Correct it, or set the unit if it is a log";
        throw layout.body().refuse(raw.line(), column, text, Hints.unit(Role.MONEYNESS, "log"));
      }
    }
  }

  private String unit(Role role, DoubleStream values, double largestDecimal) {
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
    return switch (unit) {
      case "percent" -> Numbers.fromPercent(value);
      case "log" -> Math.exp(value);
      default -> value;
    };
  }
}
