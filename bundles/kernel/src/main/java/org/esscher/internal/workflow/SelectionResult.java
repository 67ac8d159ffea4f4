package org.esscher.internal.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Appraisal;
import org.esscher.Mandate;
import org.esscher.Orders;
import org.esscher.Portfolio;
import org.esscher.Selection;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;

/**
 * A portfolio that was picked with a model, and all that led to it. {@link Selection} says what
 * each part is.
 */
record SelectionResult(
    Appraisal appraisal,
    Mandate mandate,
    Map<String, String> options,
    List<Portfolio> frontier,
    Map<String, Volatility> volatilities,
    Optional<Standing> before,
    Optional<Orders> orders,
    Optional<Bound> bound)
    implements Selection {

  @Override
  public Optional<Snapshot> snapshot() {
    return appraisal.snapshot();
  }

  @Override
  public Model model() {
    return appraisal.model();
  }

  @Override
  public Portfolio portfolio() {
    return appraisal.portfolio();
  }

  @Override
  public List<String> notes() {
    return appraisal.notes();
  }
}
