package org.esscher;

import java.util.List;
import java.util.OptionalDouble;
import org.esscher.api.Remark;
import org.esscher.api.Warning;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Options on one asset or basket, at one maturity. The kernel implements it, and it is immutable.
 */
@ProviderType
public interface Valuation {
  /** Returns a line for each strike. */
  List<Line> lines();

  /** Returns all that was noticed, typed. */
  default List<Remark> remarks() {
    return Remark.of(notes(), warnings());
  }

  /** Returns all that was noticed, with the messages of the warnings. */
  List<String> notes();

  /** Returns the reasons to doubt the prices, those of the model among them. */
  List<Warning> warnings();

  /**
   * The call and put at one strike. Delta and gamma are derivatives in the spot, with the law of
   * the return held still, so that the smile moves with the spot. A figure that cannot be computed
   * is NaN. The kernel implements it.
   */
  @ProviderType
  interface Line {
    /** Returns the prices. */
    OptionPrice price();

    /** Returns the call's derivative in the spot. */
    double callDelta();

    /** Returns the put's derivative in the spot. */
    double putDelta();

    /** Returns the second derivative in the spot, which both share. */
    double gamma();

    /**
     * Returns the derivative in the option's own implied vol: a hundredth of it for one vol point.
     */
    double vega();

    /** Returns the standard error of both prices, if they are simulated. */
    OptionalDouble standardError();
  }
}
