package org.esscher.backtest.internal.evaluation;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.api.Remark;

/**
 * Recovers the subjects of one date's remarks that came as mere prose: from a backtest that was
 * saved before remarks had kinds, or from a plug-in that gives only text. The patterns follow the
 * wording of those files, and need not follow today's.
 */
final class ProseMigration {
  private static final Pattern NUMBER = Pattern.compile("(?<= )-?\\d[\\d.E-]*");

  /** A list of assets, each with its number of returns, which changes from week to week. */
  private static final Pattern NAMED_COUNTS =
      Pattern.compile("(?<=(left out|returns): ).* \\([^()]*\\)( and \\d+ more)?");

  /** The name of the strategy or calibration before a warning. */
  private static final Pattern STRATEGY = Pattern.compile("^\\S+(?=: )");

  private final Map<String, Integer> repeats = new HashMap<>();

  /** Returns a typed remark's own subject, and for another what stays alike from date to date. */
  String subjectOf(Remark remark) {
    if (remark.code().equals(Remark.PLAIN)) {
      String form =
          NUMBER.matcher(NAMED_COUNTS.matcher(remark.text()).replaceAll("")).replaceAll("");
      // Two notes of one date that differ only in a number, such as a ticker, are of two kinds.
      return form + repeats.merge(form, 1, Integer::sum);
    }
    Matcher name = STRATEGY.matcher(remark.text());
    return remark.isWarning() && remark.subject().isEmpty() && name.find()
        ? name.group()
        : remark.subject();
  }
}
