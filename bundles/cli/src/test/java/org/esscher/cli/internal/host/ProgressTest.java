package org.esscher.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** Returns what an hour's work shows, which reports every second. */
  private static String shown(boolean terminal) {
    StringWriter err = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    Console console = new Console(new PrintWriter(err), terminal, nanos::get);
    for (int second = 0; second < 3600; second++) {
      nanos.addAndGet(1_000_000_000);
      console.progress("step " + second);
    }
    console.say("Note: Done.");
    return err.toString();
  }

  @Test
  void aTerminalKeepsOneLine() {
    assertThat(shown(true))
        .startsWith("... step 2\r")
        .containsOnlyOnce("\n")
        .contains("step 3599\r             \rNote: Done.");
  }

  @Test
  void aLogGetsFewLines() {
    assertThat(shown(false)).doesNotContain("\r").hasLineCount(11);
  }
}
