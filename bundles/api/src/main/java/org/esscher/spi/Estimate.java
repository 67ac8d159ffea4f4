package org.esscher.spi;

import java.util.List;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Warning;

/**
 * What a calibrator found. The kernel measures its fit.
 *
 * @param model the model
 * @param search how the search ended
 * @param notes what the user should know, such as why it did not converge
 * @param warnings reasons to doubt the model, besides that the search did not converge
 */
public record Estimate(Model model, Fit.Search search, List<String> notes, List<Warning> warnings) {
  /** Copies the lists. */
  public Estimate {
    notes = Remark.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /** Makes an estimate with no warnings. */
  public Estimate(Model model, Fit.Search search, List<String> notes) {
    this(model, search, notes, List.of());
  }
}
