package org.esscher;

import java.util.List;
import java.util.function.Consumer;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.internal.catalogue.PluginOptions;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The one way from a market to a portfolio, with every default and refusal on it. Each method goes
 * as far as it must. Windows and fits are remembered, so requests that share one pay for it once.
 * The kernel implements it, and an instance serves one thread at a time.
 */
@ProviderType
public interface Workflow {
  /** Returns the window that a request reads. */
  Snapshot snapshot(Request request);

  /** Returns the model that a request fits, even if it did not converge: its warnings say so. */
  Model model(Request request);

  /**
   * Takes the model that another workflow has fitted to the same market for a request, so that this
   * one need not.
   */
  void remember(Request request, Model fitted);

  /**
   * Returns the portfolio that a request asks for, with all that led to it.
   *
   * @throws InvalidInputException before any long work, if the mandate cannot be met
   * @throws NoSolutionException if the calibration did not converge
   */
  Selection select(Request request);

  /**
   * Returns the risks of a request's book or weights, under the model that it fits. Of its mandate,
   * only the outlook, benchmark, sectors and means play a part.
   *
   * @throws NoSolutionException if the calibration did not converge
   */
  Appraisal appraise(Request request);

  /**
   * Returns the weights alone, which follow the snapshot's assets. It fits no model for a rule that
   * needs none. What a portfolio would carry goes to the listeners.
   */
  Vector weights(Request request, Consumer<String> notes, Consumer<Warning> warnings);

  /** Does the same, and hands over the remarks whole. */
  Vector weights(Request request, Consumer<Remark> remarks);

  /**
   * Returns a note on each option, kind of data or part of a mandate that no request so far has
   * used.
   */
  List<Remark> unused();

  /**
   * Returns a note for each option that was set, but whose plug-in no request so far has chosen.
   */
  default List<String> notesOnIdleOptions() {
    return Remark.notes(
        unused().stream().filter(each -> each.code().equals(PluginOptions.IDLE)).toList());
  }
}
