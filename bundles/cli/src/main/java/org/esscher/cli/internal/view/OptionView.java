package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import org.esscher.Valuation;
import org.esscher.report.internal.Format;
import org.esscher.report.internal.Table;

/** Options' prices, for people. */
public final class OptionView {
  private static final int DECIMALS = 6;

  private OptionView() {}

  public static String of(Valuation valuation) {
    double least =
        valuation.lines().stream().mapToDouble(line -> line.price().strike()).min().orElse(1);
    Format money = money(least);
    return Table.of("Strike", valuation.lines(), line -> brief(line.price().strike()))
        .number("Call", money, line -> line.price().call())
        .number("Put", money, line -> line.price().put())
        .number("Implied vol", inPercent(3), line -> line.price().impliedVol().orElse(Double.NaN))
        .number("Call delta", decimals(4), Valuation.Line::callDelta)
        .number("Put delta", decimals(4), Valuation.Line::putDelta)
        .number("Gamma", line -> brief(line.gamma()))
        .number("Vega a point", money, line -> line.vega() / 100)
        .numberIfAny("Standard error", money, OptionView::error)
        .numberIfAny("in vol points", decimals(4), line -> 100 * error(line) / line.vega())
        .toString();
  }

  /** Prices below a strike of 10 get more decimals, so that they keep their significant digits. */
  static Format money(double strike) {
    return decimals(DECIMALS + (int) Math.max(0, Math.ceil(1 - Math.log10(strike))));
  }

  private static double error(Valuation.Line line) {
    return line.standardError().orElse(Double.NaN);
  }
}
