package org.esscher.io.internal.shared;

/** How tickers look. */
public final class Tickers {

  private Tickers() {}

  /** Tells whether a heading is written as tickers are, and not as words are. */
  public static boolean looksLikeOne(String heading) {
    return heading.matches("[A-Z0-9^][A-Z0-9.=/-]{0,11}(( [A-Z]{2})? (Equity|Index))?|[a-z]{1,5}");
  }
}
