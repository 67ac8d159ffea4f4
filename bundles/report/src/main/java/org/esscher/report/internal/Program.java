package org.esscher.report.internal;

/** What made a result. */
public final class Program {
  public static final String VERSION = "esscher 1.0.0";

  private Program() {}
}
