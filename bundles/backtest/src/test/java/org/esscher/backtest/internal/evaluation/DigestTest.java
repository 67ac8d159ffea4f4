package org.esscher.backtest.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.api.Hint;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Trading;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.Test;

class DigestTest {
  private static Rebalance on(int day, List<String> notes, Warning... warnings) {
    return new Rebalance(
        LocalDate.of(2024, 1, day),
        List.of(),
        Double.NaN,
        Map.of(),
        Map.of(),
        Stream.concat(notes.stream(), Arrays.stream(warnings).map(Warning::message)).toList(),
        List.of(warnings));
  }

  private static Rebalance typed(int day, Remark... remarks) {
    return new Rebalance(
        LocalDate.of(2024, 1, day),
        List.of(),
        Double.NaN,
        Map.of(),
        Map.of(),
        Remark.notes(List.of(remarks)),
        Remark.warnings(List.of(remarks)));
  }

  private static Backtest of(List<Rebalance> days) {
    return new Backtest(
        Markets.WAVES,
        Vector.of(new double[200]),
        Optional.empty(),
        days,
        Frequency.WEEKLY,
        Trading.IDEAL,
        0.05,
        252,
        true,
        Map.of(),
        List.of());
  }

  private static List<String> notes(List<Rebalance> days) {
    return of(days).notes();
  }

  @Test
  void typedRemarksAreOfOneKindByCodeAndSubjectWhateverTheirWords() {
    Remark low = Remark.warning("edge", "Low.").on("A").hinting(Hint.of("range"));
    Remark gap = Remark.note("gap", "One.");
    assertThat(
            of(List.of(
                    typed(1, low, gap),
                    typed(2, low.withText("Far too high."), low.on("B")),
                    typed(3, gap.withText("Two others."), Remark.note("hole", "One."))))
                .remarks())
        .containsExactly(
            gap.withText("On 2 of 3 dates, first 2024-01-01: One."),
            Remark.note("hole", "On 1 of 3 dates, first 2024-01-03: One."),
            low.withText("On 2 of 3 dates, first 2024-01-01: Low."),
            low.on("B").withText("On 1 of 3 dates, first 2024-01-02: Low."));
  }

  @Test
  void aKindThatIsAWarningOnSomeDatesAndANoteOnOthersIsSaidOnce() {
    Remark mild = Remark.note("fit", "Near.");
    Remark grave = Remark.warning("fit", "Far.");
    assertThat(of(List.of(typed(1, mild), typed(2, mild, grave), typed(3, mild))).remarks())
        .containsExactly(
            grave.withText("On 1 of 3 dates (and as a note on 2 more), first 2024-01-02: Far."));
  }

  @Test
  void aNoteOnTheWholeStudyIsNotRepeatedByDate() {
    Remark stale = Remark.note("stale-run", "A and B.");
    assertThat(of(List.of(typed(1, stale.withText("A.")))).withRemarks(List.of(stale)).remarks())
        .containsExactly(stale);
  }

  @Test
  void proseNotesThatDifferOnlyInTheirNumbersAreOfOneKind() {
    assertThat(
            notes(
                List.of(
                    on(1, List.of("A1 has 12 returns.")),
                    on(2, List.of("A1 has -1.5E-3 returns.", "A2 has 12 returns.")),
                    on(3, List.of()))))
        .containsExactly(
            "On 2 of 3 dates, first 2024-01-01: A1 has 12 returns.",
            "On 1 of 3 dates, first 2024-01-02: A2 has 12 returns.");
  }

  @Test
  void inProseAListOfHistoriesThatChangesIsOfOneKind() {
    assertThat(
            notes(
                List.of(
                    on(1, List.of("Two are left out: A (12), B (no last price).")),
                    on(2, List.of("Two are left out: C (3) and 1 more.")))))
        .containsExactly(
            "On 2 of 2 dates, first 2024-01-01: Two are left out: A (12), B (no last price).");
  }

  @Test
  void proseWarningsOfOneCodeAndSubjectAreOfOneKindAndComeLast() {
    assertThat(
            notes(
                List.of(
                    on(
                        1,
                        List.of(),
                        new Warning("edge", "mgh: Low."),
                        new Warning("edge", "mgh: Odd.")),
                    on(2, List.of("Plain."), new Warning("edge", "mgh: High.")),
                    on(
                        3,
                        List.of(),
                        new Warning("edge", "mnts: Low."),
                        new Warning("fit", "mgh: Poor.")))))
        .containsExactly(
            "On 1 of 3 dates, first 2024-01-02: Plain.",
            "On 2 of 3 dates, first 2024-01-01: mgh: Low.",
            "On 1 of 3 dates, first 2024-01-03: mnts: Low.",
            "On 1 of 3 dates, first 2024-01-03: mgh: Poor.");
  }

  @Test
  void theStudysWarningsAndTheDatesKeepTheirCodes() {
    Warning gap = new Warning("price-gap", "A hole.");
    Backtest backtest =
        of(List.of(on(1, List.of("Plain.")), on(2, List.of(), new Warning("edge", "Low."))))
            .withWarnings(List.of(gap));
    assertThat(new Evaluation(backtest, List.of(), Optional.empty(), List.of()).warnings())
        .containsExactly(gap, new Warning("edge", "On 1 of 2 dates, first 2024-01-02: Low."));
  }
}
