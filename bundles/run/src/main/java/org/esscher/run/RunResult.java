package org.esscher.run;

import java.util.List;
import java.util.Optional;
import org.esscher.api.Remark;
import org.osgi.annotation.versioning.ProviderType;

/** What a run gave. */
@ProviderType
public interface RunResult {
  /**
   * Returns the part of the result that has a type: a {@code Selection}, {@code Appraisal}, {@code
   * Model}, {@code Valuation}, {@code Evaluation} or {@code Comparison}, as the command has it.
   */
  <T> Optional<T> value(Class<T> type);

  /** Returns the command's JSON document. */
  String json();

  /** Returns the notes and warnings, those of the files' readers included. */
  List<Remark> remarks();

  /** Tells whether every calibration converged, and every strategy found weights on some date. */
  boolean isSolved();
}
