package org.esscher.internal.setting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.esscher.Request;
import org.esscher.api.Remark;

/**
 * Follows which settings are given and which are used, and has a note on each that is only given.
 */
public final class SettingUse {
  /** What a sentence calls a setting, where that is not its key. */
  private static final Map<String, String> WORDS =
      Map.ofEntries(
          Map.entry("assets", "choice of assets"),
          Map.entry("bound", "bound on single assets"),
          Map.entry("dividends", "dividend yield"),
          Map.entry("group", "limit on groups"),
          Map.entry("holdings", "mandate's list of holdings"),
          Map.entry("index-vols", "index"),
          Map.entry("ks-weight", "KS weight"),
          Map.entry("max-assets", "limit on the number of assets"),
          Map.entry("max-gross", "limit on gross exposure"),
          Map.entry("max-sector", "cap on sectors"),
          Map.entry("max-tracking-error", "limit on tracking error"),
          Map.entry("max-turnover", "limit on turnover"),
          Map.entry("max-weight", "cap on each weight"),
          Map.entry("means", "source of the means"),
          Map.entry("measure", "risk measure"),
          Map.entry("min-history", "least history"),
          Map.entry("min-holding", "least holding"),
          Map.entry("min-trade", "least trade"),
          Map.entry("min-weight", "least weight"),
          Map.entry("model", "choice of a model"),
          Map.entry("orders", "request for orders"),
          Map.entry("periods-per-year", "number of periods in a year"),
          Map.entry("prices", "history of prices"),
          Map.entry("range", "search range"),
          Map.entry("relative", "choice of relative risk"),
          Map.entry("risk-free", "risk-free rate"),
          Map.entry("sectors", "list of sectors"),
          Map.entry("start", "earlier model"),
          Map.entry("target-return", "target return"),
          Map.entry("vols", "choice to leave out the quotes"),
          Map.entry("weights", "list of weights"));

  private final Map<String, String> reasons = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  /** Says why a setting, if it is given, has no effect unless something uses it. */
  public void idle(String key, boolean given, String why) {
    if (given) {
      reasons.putIfAbsent(key, why);
    }
  }

  /** Says so of each of some settings to which a request gives another value than the default. */
  public void idle(List<Setting<?>> settings, Request request, String why) {
    for (Setting<?> setting : settings) {
      idle(setting.key(), !setting.valueIn(request).equals(setting.valueIn(Request.DEFAULT)), why);
    }
  }

  /** Hears of one use to which a setting may be put. */
  public void follow(String key, boolean given, boolean isUsed, String whyNot) {
    idle(key, given, whyNot);
    if (given && isUsed) {
      use(key);
    }
  }

  public void use(String key) {
    used.add(key);
  }

  /** Returns the notes, whose subjects are the settings' keys. */
  public List<Remark> notes() {
    List<Remark> notes = new ArrayList<>();
    reasons.forEach(
        (key, why) -> {
          if (!used.contains(key)) {
            String text =
                "The %s has no effect, because %s.".formatted(WORDS.getOrDefault(key, key), why);
            notes.add(Remark.note("unused-setting", text).on(key));
          }
        });
    return notes;
  }
}
