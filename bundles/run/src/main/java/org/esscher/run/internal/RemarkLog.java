package org.esscher.run.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.esscher.api.Remark;
import org.esscher.api.Warning;
import org.esscher.io.market.MarketFiles;

/** Passes each remark of a run to its door once, and keeps it for the result. */
public final class RemarkLog implements MarketFiles.Listener {
  private final Door door;
  private final Map<String, Remark> byText = new LinkedHashMap<>();
  private final Set<String> passing = new HashSet<>();
  private final List<String> layouts = new ArrayList<>();

  RemarkLog(Door door) {
    this.door = door;
  }

  @Override
  public synchronized void remark(Remark remark) {
    Remark known = byText.get(remark.text());
    if (known == null || (remark.isWarning() && !known.isWarning())) {
      byText.put(remark.text(), remark);
      door.tell(remark);
    }
  }

  /** Takes the notes of a result, and then its warnings, which a user then sees last. */
  public void addAll(List<Remark> remarks) {
    remarks.stream().sorted(Comparator.comparing(Remark::isWarning)).forEach(this::remark);
  }

  @Override
  public void notice(String text) {
    remark(Remark.note(Remark.PLAIN, text));
  }

  @Override
  public void warn(Warning warning) {
    remark(Remark.warning(warning.code(), warning.message()));
  }

  /** Tells how the work goes. That is no part of the result, which a resumed run gives alike. */
  public synchronized void inPassing(String code, String text) {
    if (passing.add(text)) {
      door.tell(Remark.note(code, text));
    }
  }

  @Override
  public synchronized void understood(String text) {
    layouts.add(text);
  }

  /** Returns how the files that were read are laid out. */
  public synchronized List<String> layouts() {
    return List.copyOf(layouts);
  }

  public synchronized List<Remark> all() {
    return List.copyOf(byText.values());
  }
}
