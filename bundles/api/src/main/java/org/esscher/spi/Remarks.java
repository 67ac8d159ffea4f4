package org.esscher.spi;

import org.esscher.api.Remark;
import org.osgi.annotation.versioning.ProviderType;

/** Takes what the user should know of a result. The kernel implements it, for any thread. */
@ProviderType
public interface Remarks {
  /** Takes mere information, as a whole sentence. */
  void note(String text);

  /** Takes a reason to doubt the result, as a stable code and whole sentences. */
  void warn(String code, String message);

  /** Takes a remark whole, so that a backtest can tell its kind from date to date. */
  default void add(Remark remark) {
    if (remark.isWarning()) {
      warn(remark.code(), remark.text());
    } else {
      note(remark.text());
    }
  }
}
