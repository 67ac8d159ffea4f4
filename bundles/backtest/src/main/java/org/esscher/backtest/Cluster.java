package org.esscher.backtest;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.esscher.Esscher;
import org.esscher.api.Market;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Other machines, on which a study's jobs run. Users may implement it, and must give each job the
 * same plug-ins, solvers, options and market as the study has. Jobs and their results are immutable
 * values without cycles. A job holds the study's description as plain data, and is serializable.
 */
@ConsumerType
public interface Cluster {
  /** Returns the number of jobs that can run at once. */
  int slots();

  /**
   * Runs some jobs, and hands over each result with its job's index as soon as it is known, in any
   * order and on the calling thread.
   */
  <T> void run(List<? extends Job<T>> jobs, ObjIntConsumer<T> finished);

  /**
   * A part of a study that needs no other. Esscher implements it.
   *
   * @param <T> its result
   */
  @ProviderType
  interface Job<T> {
    /** Does the work. It may be repeated, and gives the same result each time. */
    T run(Esscher esscher, Market market);
  }
}
