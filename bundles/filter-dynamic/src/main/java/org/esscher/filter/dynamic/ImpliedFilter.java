package org.esscher.filter.dynamic;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.api.Matrix;
import org.esscher.api.Quote;
import org.esscher.api.Remark;
import org.esscher.api.Scaling;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.Remarks;
import org.esscher.spi.ReturnFilter;

/**
 * Does as {@link DynamicFilter}, but blends each log-variance with the one that the asset's options
 * at the money imply. An implied vol covers weeks and holds a premium, so its distance from the
 * long-run level is stretched, and the premium is taken off.
 */
@ServiceProvider(value = ReturnFilter.class, resolution = Resolution.OPTIONAL)
public final class ImpliedFilter implements ReturnFilter, Configurable {
  /** A vol that is this many times off both the forecast and the long-run one is no forecast. */
  private static final int ABSURD = 4;

  /** Earnings or a takeover can move a forecast this much, but so can a slip. */
  private static final int DOUBTFUL = 2;

  /**
   * In years. A longer option says little of tomorrow, and stretching it further would only add
   * noise.
   */
  private static final double LONGEST_STRETCH = 0.25;

  private final Option.Values values;

  /** Takes the default constants. */
  public ImpliedFilter() {
    this(Constants.defaults());
  }

  private ImpliedFilter(Option.Values values) {
    this.values = values;
  }

  @Override
  public String id() {
    return "implied";
  }

  @Override
  public String description() {
    return "As dynamic, with today's implied vols blended in";
  }

  @Override
  public List<Option> options() {
    return Stream.concat(Constants.OF_RETURNS.stream(), Constants.OF_QUOTES.stream()).toList();
  }

  @Override
  public ImpliedFilter with(Option.Values given) {
    return new ImpliedFilter(Constants.checked(given));
  }

  @Override
  public Scaling scaling() {
    return Scaling.SELF_SIMILAR;
  }

  @Override
  public boolean usesQuotes() {
    return true;
  }

  @Override
  public boolean takesMissingReturns() {
    return true;
  }

  @Override
  public Matrix apply(Task task) {
    Snapshot data = task.data();
    StandardisedReturns standardised =
        new StandardisedReturns(task, new Constants(values, task.periodsPerYear()));
    double[] variances = Vector.of(data.assets().size(), standardised::variance).toArray();
    List<String> far = new ArrayList<>();
    List<String> doubtful = new ArrayList<>();
    List<String> absurd = new ArrayList<>();
    for (int j = 0; j < variances.length; j++) {
      Optional<Quote> quote = data.atTheMoney(j);
      if (quote.isEmpty()) {
        // The window has already named the assets that have no quotes at all.
        if (!data.quotes().get(j).isEmpty()) {
          far.add(data.assets().get(j));
        }
        continue;
      }
      double implied = Math.pow(quote.get().impliedVol(), 2) / task.periodsPerYear();
      double level = standardised.level(j);
      if (implied > ABSURD * ABSURD * Math.max(level, variances[j])
          || implied * ABSURD * ABSURD < Math.min(level, variances[j])) {
        absurd.add(data.assets().get(j));
      } else {
        double forecast = forTomorrow(implied, quote.get().maturity(), level);
        double factor = Math.pow(forecast / variances[j], values.number("share"));
        variances[j] *= factor;
        if (Math.max(factor, 1 / factor) > DOUBTFUL * DOUBTFUL) {
          doubtful.add(data.assets().get(j));
        }
      }
    }
    Remarks remarks = task.remarks();
    if (!far.isEmpty()) {
      remarks.add(
          Remark.note(
              "no-quote-near-money",
              "No quote is near the money for %s: forecast from returns alone."
                  .formatted(String.join(", ", far))));
    }
    if (!absurd.isEmpty()) {
      String text =
          "These assets' implied vols are over %s times above or below those of their returns, and are not used: %s. Check their tickers and units."
              .formatted(ABSURD, String.join(", ", absurd));
      remarks.add(Remark.warning("absurd-quotes", text).on("implied vols"));
    }
    if (!doubtful.isEmpty()) {
      String text =
          "These assets' implied vols are used, and move their forecasts by over a factor of %s: %s. Check them."
              .formatted(DOUBTFUL, String.join(", ", doubtful));
      remarks.add(Remark.warning("absurd-quotes", text).on("forecasts"));
    }
    return standardised.returnsAt(Vector.of(variances));
  }

  private double forTomorrow(double implied, double maturity, double level) {
    double reverted = values.number("reversion") * Math.min(maturity, LONGEST_STRETCH);
    double lasting = -Math.expm1(-reverted) / reverted;
    return level * Math.exp(Math.log(implied / level) / lasting - values.number("premium"));
  }
}
