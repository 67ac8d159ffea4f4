package org.esscher.internal.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Appraisal;
import org.esscher.Portfolio;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Warning;
import org.esscher.internal.position.ValuedBook;

/** The figures of some holdings. {@link Appraisal} says what each is. */
record AppraisalResult(
    Optional<Snapshot> snapshot,
    Model model,
    Portfolio portfolio,
    Map<String, Double> means,
    Map<String, Double> unmeasured,
    Optional<Money> money,
    List<Sector> sectors,
    Optional<Active> active,
    WhatIfs whatIfs,
    List<Remark> remarks)
    implements Appraisal {
  /** The figures that only given holdings have, and picked ones lack. */
  record WhatIfs(
      Optional<Portfolio> historical,
      Map<String, Double> ifSold,
      Optional<Shock> shock,
      Optional<Replay> replay) {
    static final WhatIfs NONE =
        new WhatIfs(Optional.empty(), Map.of(), Optional.empty(), Optional.empty());
  }

  @Override
  public Optional<Portfolio> historical() {
    return whatIfs.historical;
  }

  @Override
  public Map<String, Double> ifSold() {
    return whatIfs.ifSold;
  }

  @Override
  public Optional<Shock> shock() {
    return whatIfs.shock;
  }

  @Override
  public Optional<Replay> replay() {
    return whatIfs.replay;
  }

  @Override
  public double unmeasuredShare() {
    return ValuedBook.shareOf(unmeasured, portfolio.weights());
  }

  @Override
  public List<String> notes() {
    return Remark.notes(remarks);
  }

  @Override
  public List<Warning> warnings() {
    return Remark.warnings(remarks);
  }
}
