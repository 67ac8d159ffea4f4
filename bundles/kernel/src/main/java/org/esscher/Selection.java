package org.esscher;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.api.Model;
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

  /** Returns all that was noticed on the way, with the messages of the warnings. */
  List<String> notes();

  /** Returns the reasons to doubt the data, the model and the portfolio. */
  default List<Warning> warnings() {
    return portfolio().warnings();
  }

  /** Three views of one asset's volatility, each per root year. The kernel implements it. */
  @ProviderType
  interface Volatility {
    /** Returns that of the window's returns, before any filter; nothing if the model was given. */
    OptionalDouble window();

    /** Returns the model's, for the next period. */
    double forecast();

    /** Returns the one that options at the money imply, at the maturity nearest a month. */
    OptionalDouble implied();
  }
}
