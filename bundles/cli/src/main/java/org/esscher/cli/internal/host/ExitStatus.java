package org.esscher.cli.internal.host;

/** How a command ends. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int BUG = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_SOLUTION = 3;

  private ExitStatus() {}
}
