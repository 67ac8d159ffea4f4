package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import org.esscher.Valuation;
import org.esscher.report.internal.Table;

/** Options' prices, for people. */
public final class OptionView {
  private OptionView() {}

  public static String of(Valuation valuation) {
    return Table.of("Strike", valuation.lines(), line -> brief(line.price().strike()))
        .number("Call", decimals(6), line -> line.price().call())
        .number("Put", decimals(6), line -> line.price().put())
        .number("Implied vol", inPercent(3), line -> line.price().impliedVol().orElse(Double.NaN))
        .number("Call delta", decimals(4), Valuation.Line::callDelta)
        .number("Put delta", decimals(4), Valuation.Line::putDelta)
        .number("Gamma", line -> brief(line.gamma()))
        .number("Vega a point", decimals(6), line -> line.vega() / 100)
        .numberIfAny("Standard error", decimals(6), OptionView::error)
        .numberIfAny("in vol points", decimals(4), line -> 100 * error(line) / line.vega())
        .toString();
  }

  private static double error(Valuation.Line line) {
    return line.standardError().orElse(Double.NaN);
  }
}
