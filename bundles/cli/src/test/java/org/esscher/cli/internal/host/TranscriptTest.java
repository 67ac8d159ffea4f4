package org.esscher.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.esscher.api.Warning;
import org.junit.jupiter.api.Test;

class TranscriptTest {
  private static final Warning DOUBT = new Warning("hunch", "It is a guess.");

  private final StringWriter err = new StringWriter();

  /** The buffer shows a line only if it is flushed. */
  private final Transcript transcript = new Transcript(new PrintWriter(new BufferedWriter(err)));

  @Test
  void notesComeFirstAndAWarningIsNotAlsoToldAsANote() {
    transcript.tell(List.of(DOUBT.message(), "Plain."), List.of(DOUBT));
    assertThat(err.toString().lines())
        .containsExactly("Note: Plain.", "Warning [hunch]: It is a guess.");
    assertThat(transcript.notes()).containsExactly("Plain.", DOUBT.message());
    assertThat(transcript.warnings()).containsExactly(DOUBT);
  }

  @Test
  void whatALaterStageRepeatsIsToldOnce() {
    transcript.tell(List.of("Plain."), List.of(DOUBT));
    transcript.note("Plain.");
    transcript.note(DOUBT.message());
    transcript.warn(DOUBT);
    assertThat(err.toString().lines()).hasSize(2);
  }
}
