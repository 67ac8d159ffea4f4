package org.esscher.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class ChecklistTest {
  private final Checklist list = new Checklist();

  @Test
  void keepsTheFirstFaultOfEachCheckAndGoesOn() {
    list.run(
        "wrong",
        () -> {
          Checklist.expect(false, () -> "first");
          Checklist.expect(false, () -> "second");
        });
    list.run(
        "unlinked",
        () -> {
          throw new NoClassDefFoundError("Helper");
        });
    list.run("right", () -> Checklist.expect(true, () -> "unused"));
    assertThat(list.findings())
        .containsExactly(
            new Conformance.Finding("wrong", Optional.of("first")),
            new Conformance.Finding(
                "unlinked", Optional.of("It threw java.lang.NoClassDefFoundError: Helper")),
            new Conformance.Finding("right", Optional.empty()));
  }

  @Test
  void nothingIsNearNanButInfinityIsNearItself() {
    list.run("inside", () -> Checklist.expectNear(1.25, 1, 0.25, "It"));
    list.run("below", () -> Checklist.expectNear(0.5, 1, 0.25, "It"));
    list.run("nan", () -> Checklist.expectNear(Double.NaN, 1, 0.25, "It"));
    list.run(
        "infinite",
        () -> Checklist.expectNear(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, "It"));
    assertThat(list.findings())
        .filteredOn(finding -> finding.fault().isPresent())
        .extracting(Conformance.Finding::check)
        .containsExactly("below", "nan");
  }

  @Test
  void findsStateThatOnlyOtherThreadsShow() {
    Thread own = Thread.currentThread();
    assertThatThrownBy(() -> Checklist.expectStateless(2, 2, k -> Thread.currentThread() == own))
        .hasMessageContaining("several threads");
    assertThatThrownBy(
            () -> Checklist.expectStateless(2, 2, k -> 1 / (Thread.currentThread() == own ? 1 : 0)))
        .hasMessageContaining("several threads");
  }
}
