package org.esscher;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What some holdings could lose. Losses are positive. The kernel implements it and its parts, and
 * all are immutable.
 */
@ProviderType
public interface Appraisal {
  /** Returns the window of the market, before any filter; nothing if the model was given. */
  Optional<Snapshot> snapshot();

  /** Returns the model. */
  Model model();

  /** Returns the weights of the model's assets, and their risks. */
  Portfolio portfolio();

  /**
   * Returns the same weights' historical risks, if those of the portfolio are under the implied
   * law.
   */
  Optional<Portfolio> historical();

  /** Returns each asset's mean log-return per year, after the mandate's means and views. */
  Map<String, Double> means();

  /** Returns the weights of the positions that the model lacks. No figure holds their risk. */
  Map<String, Double> unmeasured();

  /** Returns those positions' share of all positions, by size. */
  double unmeasuredShare();

  /** Returns the losses in money, if a book or a capital was given. */
  Optional<Money> money();

  /**
   * Returns the change in the average value at risk if one position alone were sold for cash, by
   * asset; empty for picked weights.
   */
  Map<String, Double> ifSold();

  /** Returns the sectors that are held, if the mandate names them. */
  List<Sector> sectors();

  /** Returns the difference from the benchmark, if the mandate has one. */
  Optional<Active> active();

  /** Returns the outcome of the request's shock. */
  Optional<Shock> shock();

  /** Returns the outcome of the request's past period. */
  Optional<Replay> replay();

  /** Returns all that was noticed on the way, typed. */
  default List<Remark> remarks() {
    return Remark.of(notes(), warnings());
  }

  /** Returns all that was noticed on the way, with the messages of the warnings. */
  List<String> notes();

  /** Returns the reasons to doubt the figures. */
  List<Warning> warnings();

  /** Losses in the currency of the prices. */
  @ProviderType
  interface Money {
    /** Returns the wealth of which the weights are shares. */
    double value();

    /** Returns the value at risk. */
    double var();

    /** Returns the average value at risk. */
    double avar();

    /** Returns the standard error of the value at risk, if it was simulated. */
    OptionalDouble varError();

    /** Returns the standard error of the average value at risk, if it was simulated. */
    OptionalDouble avarError();

    /**
     * Returns each position's mean loss in the book's worst outcomes, by name. They add up to the
     * average value at risk.
     */
    Map<String, Double> contributions();
  }

  /** The holdings in one sector. */
  @ProviderType
  interface Sector {
    /** Returns its name. */
    String name();

    /** Returns the sum of its weights. */
    double weight();

    /** Returns the sum of its contributions, by the id of the risk measure. */
    Map<String, Double> contributions();

    /** Returns its positions' part of the average value at risk in money, if that is known. */
    OptionalDouble money();
  }

  /** A portfolio less its benchmark. */
  @ProviderType
  interface Active {
    /** Returns the weights less the benchmark's, by asset. */
    Map<String, Double> weights();

    /** Returns the standard deviation of the active return, per root year. */
    double trackingError();

    /** Returns the value at risk of the active log-return. */
    double var();

    /** Returns its average value at risk. */
    double avar();
  }

  /** The portfolio's log-return over the horizon, given some assets' returns. */
  @ProviderType
  interface Shock {
    /** Returns the log-returns that are given, by asset. */
    Map<String, Double> returns();

    /** Returns the portfolio's law given them. */
    ReturnLaw law();

    /** Returns its value at risk. */
    double var();

    /** Returns its average value at risk. */
    double avar();

    /**
     * Returns the clock's mean time given the shock, over its usual one. The variance that is left
     * grows by this factor.
     */
    double clockSpeed();

    /** Returns the losses in money. */
    Optional<Money> money();
  }

  /** Today's weights, bought at the close of one past day and held to that of another. */
  @ProviderType
  interface Replay {
    /** Returns the day of the purchase. */
    LocalDate from();

    /** Returns the last day. */
    LocalDate to();

    /** Returns the change in wealth, as a share of it. A gain is positive. */
    double simpleReturn();

    /** Returns the weighted sum of the assets' log-returns. */
    double logReturn();

    /** Returns the lowest change in wealth at any close of the period. */
    double lowest();
  }
}
