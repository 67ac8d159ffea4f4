package org.esscher.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RemarkTest {
  private static final Remark NOTE =
      Remark.note("day-first", "The day comes first.").on("a.csv").hinting(Hint.of("date-order"));
  private static final Remark DOUBT = Remark.warning("stale-prices", "A is stale.").on("A");

  @Test
  void notesArePlainTextsThatGiveTheirRemarksBack() {
    List<Remark> remarks = List.of(DOUBT, NOTE);
    List<String> notes = Remark.copyOf(Remark.notes(remarks));

    assertThat(notes).isEqualTo(List.of("A is stale.", "The day comes first."));
    assertThat(Remark.of(notes, Remark.warnings(remarks))).isEqualTo(remarks);
  }

  @Test
  void aWarningAmongPlainNotesIsOneRemarkInItsPlace() {
    assertThat(
            Remark.of(
                List.of("Odd.", "Fine."),
                List.of(new Warning("late", "Late."), new Warning("odd", "Odd."))))
        .containsExactly(
            Remark.warning("odd", "Odd."),
            Remark.note(Remark.PLAIN, "Fine."),
            Remark.warning("late", "Late."));
  }

  @Test
  void aLeadingNameJoinsTheSubjectAndTheText() {
    Remark led = DOUBT.about("avar");

    assertThat(led.subject()).isEqualTo("avar: A");
    assertThat(led.text()).isEqualTo("avar: A is stale.");
  }

  @Test
  void eachDoorSpellsAHintItsOwnWay() {
    Hint hint = Hint.of("date-order", "dmy", "mdy").or("strict");

    assertThat(hint.spell((key, value) -> ("--" + key + " " + value).strip()))
        .isEqualTo("--date-order dmy or --date-order mdy or --strict");
  }

  @Test
  void aFailureKeepsTheHintsOfItsCause() {
    EsscherException cause = new InvalidInputException("Unclear.").hinting(Hint.of("decimal"));

    assertThat(new InvalidInputException("a.csv: Unclear.", cause).hints())
        .containsExactly(Hint.of("decimal"));
  }
}
