package org.esscher.io.internal.shared;

import java.util.List;
import java.util.function.Consumer;
import org.esscher.api.Remark;
import org.esscher.numerics.internal.Names;

/** The tickers in a file. */
public final class Tickers {
  private final Names names;

  public Tickers(List<String> known) {
    names = new Names(known);
  }

  /** Returns the known name that a ticker stands for, or else the ticker itself. */
  public String match(String name) {
    return names.match(name);
  }

  /** Tells the user of the names that were matched loosely. */
  public void report(Consumer<Remark> remarks) {
    names.report(remarks);
  }

  /** Tells whether a heading is written as tickers are, and not as words are. */
  public static boolean looksLikeOne(String heading) {
    return heading.matches("[A-Z0-9^][A-Z0-9.=/-]{0,11}(( [A-Z]{2})? (Equity|Index))?|[a-z]{1,5}");
  }
}
