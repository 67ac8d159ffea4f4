package org.esscher.cli.internal.option;

import org.esscher.Outlook;
import picocli.CommandLine.Option;

/** The tail and horizon of risk. */
public final class OutlookOptions {
  @Option(
      names = "--tail",
      paramLabel = "P",
      description = "The probability of the worst outcomes (default: 0.05).")
  private double tail = Outlook.DEFAULT.tail();

  @Option(
      names = "--horizon",
      paramLabel = "DAYS",
      description = "Trading days ahead (default: 1).")
  private double horizon = Outlook.DEFAULT.horizon();

  public Outlook outlook() {
    return new Outlook(tail, horizon);
  }
}
