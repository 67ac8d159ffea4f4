package org.esscher.spi;

import java.util.List;
import org.esscher.api.Fit;
import org.esscher.api.Model;

/**
 * What a calibrator found. The kernel measures its fit.
 *
 * @param model the model
 * @param search how the search ended
 * @param notes what the user should know, such as why it did not converge
 */
public record Estimate(Model model, Fit.Search search, List<String> notes) {
  /** Copies the notes. */
  public Estimate {
    notes = List.copyOf(notes);
  }
}
