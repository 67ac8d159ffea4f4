package org.esscher;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.osgi.annotation.versioning.ProviderType;

/** The answer to a {@link Request}. The kernel implements it, and it is immutable. */
@ProviderType
public interface Selection {
  /** Returns the window of the market, before any filter; nothing if the model was given. */
  Optional<Snapshot> snapshot();

  /** Returns the model. */
  Model model();

  /**
   * Returns the mandate as it was applied: for the model's assets, with its cap and risk-free rate.
   */
  Mandate mandate();

  /**
   * Returns the options of the plug-ins that fitted the model and of the rule, by {@code ID.KEY}.
   */
  Map<String, String> options();

  /** Returns the portfolio. */
  Portfolio portfolio();

  /** Returns the efficient frontier; empty unless it was asked for. */
  List<Portfolio> frontier();

  /** Returns each asset's volatilities, by name and in the order of the assets. */
  Map<String, Volatility> volatilities();

  /** Returns all that was noticed on the way, typed. */
  default List<Remark> remarks() {
    return appraisal().remarks();
  }

  /** Returns all that was noticed on the way, with the messages of the warnings. */
  List<String> notes();

  /** Returns the reasons to doubt the data, the model and the portfolio. */
  default List<Warning> warnings() {
    return appraisal().warnings();
  }

  /** Returns the portfolio with its means, sectors, active weights and losses in money. */
  Appraisal appraisal();

  /** Returns the request's book as it stands. */
  Optional<Standing> before();

  /** Returns the orders, if they were asked for. */
  Optional<Orders> orders();

  /**
   * Returns how near the least risk the portfolio is, if its number of assets or their sizes are
   * limited.
   */
  Optional<Bound> bound();

  /** A book before or after trading. The kernel implements it. */
  @ProviderType
  interface Standing {
    /** Returns the weights of the positions in the model's assets. */
    Map<String, Double> weights();

    /** Returns the cash, in money. */
    double cash();

    /** Returns the value at risk of the log-return. */
    double var();

    /** Returns its average value at risk. */
    double avar();

    /** Returns the losses in money. */
    Appraisal.Money money();

    /** Returns the tracking error per root year, if there is a benchmark. */
    OptionalDouble trackingError();
  }

  /**
   * The risk that was minimised, with any costs, and a bound below it. The kernel implements it.
   */
  @ProviderType
  interface Bound {
    /** Returns the least risk without the limits on the number of assets and on their sizes. */
    double risk();

    /** Returns the risk that was reached under them. */
    double reached();

    /** Tells whether the search has shown that no other choice of assets does better. */
    boolean proven();
  }

  /** Three views of one asset's volatility, each per root year. The kernel implements it. */
  @ProviderType
  interface Volatility {
    /** Returns that of the window's returns, before any filter; nothing if the model was given. */
    OptionalDouble window();

    /** Returns the number of returns behind these, if the asset lacks some of the window's. */
    OptionalInt shortHistory();

    /** Returns the model's, for the next period. */
    double forecast();

    /** Returns the one that options at the money imply, at the maturity nearest a month. */
    OptionalDouble implied();
  }
}
