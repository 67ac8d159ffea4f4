package org.esscher.cli;

import org.esscher.cli.internal.command.Invocation;
import org.esscher.run.internal.Host;

/** The {@code esscher} program. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(Invocation.run(Host.plain(), arguments));
  }
}
