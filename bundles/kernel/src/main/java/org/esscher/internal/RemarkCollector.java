package org.esscher.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.esscher.api.Remark;
import org.esscher.api.Warning;
import org.esscher.spi.Remarks;

/** Collects remarks, each once, in the order in which they are made. */
public final class RemarkCollector implements Remarks {
  private final Map<String, Remark> byText = new LinkedHashMap<>();

  @Override
  public synchronized void add(Remark remark) {
    byText.merge(
        remark.text(),
        remark,
        (known, other) -> other.isWarning() && !known.isWarning() ? other : known);
  }

  /** Takes over what another value carries. */
  public RemarkCollector add(List<Remark> more) {
    more.forEach(this::add);
    return this;
  }

  @Override
  public void note(String text) {
    add(Remark.note(Remark.PLAIN, text));
  }

  public void note(String code, String text) {
    add(Remark.note(code, text));
  }

  @Override
  public void warn(String code, String message) {
    add(Remark.warning(code, message));
  }

  public synchronized List<Remark> all() {
    return List.copyOf(byText.values());
  }

  /** Returns the texts of all remarks, as the exported records hold them. */
  public List<String> notes() {
    return Remark.notes(all());
  }

  public List<Warning> warnings() {
    return Remark.warnings(all());
  }

  /** Hands the warnings to one listener, and the notes to another. */
  public void tell(Consumer<String> information, Consumer<Warning> doubts) {
    all().stream().filter(each -> !each.isWarning()).map(Remark::text).forEach(information);
    warnings().forEach(doubts);
  }
}
