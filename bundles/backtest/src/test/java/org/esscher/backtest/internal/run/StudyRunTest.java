package org.esscher.backtest.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.esscher.backtest.internal.Markets.ESSCHER;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.esscher.Esscher;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Weights;
import org.esscher.Window;
import org.esscher.api.Interval;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Cluster;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Rebalance;
import org.esscher.backtest.Study;
import org.esscher.backtest.internal.Markets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyRunTest {
  private static final Market MARKET = Market.of(Markets.WAVES);

  /** Has 28 dates: three whole blocks and a half. */
  private static final Study FREE =
      Study.DEFAULT.withWindow(Window.LATEST.withSize(60)).withStrategies("ew", "mv");

  private static final Study TIED =
      FREE.withMandate(Mandate.DEFAULT.withLimits(Limits.DEFAULT.withMaxTurnover(0.01)));

  private final Shelf shelf = new Shelf();

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  @Test
  void aSecondRunTakesEveryDateFromSavedWork() {
    Listener first = new Listener(0);
    Listener second = new Listener(0);
    assertThat(FREE.run(ESSCHER, MARKET, shelf, first))
        .isEqualTo(FREE.run(ESSCHER, MARKET, shelf, second));
    assertThat(shelf.blocks.values()).extracting(List::size).containsExactly(8, 8, 8, 4);
    assertThat(first.heard)
        .isEqualTo(IntStream.rangeClosed(1, 28).mapToObj(done -> done + "/28").toList());
    assertThat(first.left).isZero();
    assertThat(second.heard).containsExactly("resumed 28");
  }

  @Test
  void everyRemarkOfAStudyHasAKindAndEachKindComesOnce() {
    Study study =
        FREE.withStrategies("ew", "mr:normal")
            .withStart(Markets.WAVES.dates().get(40))
            .withEnd(Markets.WAVES.dates().get(70))
            .withMandate(
                Mandate.DEFAULT.withLimits(Limits.DEFAULT.withBounds("A", new Interval(0, 0.1))));
    assertThat(study.run(ESSCHER.withOption("ewma.decay", 0.9), MARKET).remarks())
        .extracting(each -> each.code() + " " + each.subject())
        .doesNotHaveDuplicates()
        .noneMatch(kind -> kind.startsWith(Remark.PLAIN + " "))
        .contains(
            "short-window ",
            "uneven ew: weights",
            "risk-free-rate mr:normal",
            "idle-option ewma.decay");
  }

  @Test
  void datesThatFillTheirBlocksLeaveNoEmptyOne() {
    FREE.withEnd(Markets.WAVES.dates().get(100)).run(ESSCHER, MARKET, shelf, new Monitor() {});
    assertThat(shelf.blocks.values()).extracting(List::size).containsExactly(8);
  }

  @ParameterizedTest
  @CsvSource({"false, resumed 20", "true, 28/28"})
  void anEarlyChangeSpoilsLaterBlocksOnlyIfHoldingsTieThem(boolean tied, String last) {
    Study study = tied ? TIED : FREE;
    study.run(ESSCHER, MARKET, shelf, new Monitor() {});
    Matrix prices = Markets.WAVES.prices();
    Market changed =
        Market.of(
            new PriceHistory(
                Markets.WAVES.dates(),
                Markets.WAVES.assets(),
                Matrix.of(200, 3, (day, j) -> prices.get(day, j) + (day == 5 ? 1 : 0))));
    Listener listener = new Listener(0);
    assertThat(study.run(ESSCHER, changed, shelf, listener)).isEqualTo(study.run(ESSCHER, changed));
    assertThat(listener.heard).endsWith(last);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptEndsAStudyAtTheNextDateAndItCanBeResumed(boolean tied) {
    Study study = tied ? TIED : FREE;
    Listener interrupting = new Listener(10);
    assertThatThrownBy(() -> study.run(ESSCHER, MARKET, shelf, interrupting))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupting.heard).hasSize(10);
    assertThat(shelf.blocks).hasSize(1);

    Listener again = new Listener(0);
    assertThat(study.run(ESSCHER, MARKET, shelf, again)).isEqualTo(study.run(ESSCHER, MARKET));
    assertThat(again.heard).startsWith("9/28").endsWith("28/28", "resumed 8");
  }

  @Test
  void anInterruptEndsAStudyOnSeveralThreadsAndLeavesThemUsable() {
    Esscher parallel = ESSCHER.withThreads(3);
    Thread caller = Thread.currentThread();
    Monitor interrupting =
        new Monitor() {
          @Override
          public void progressed(int done, int total, Duration remaining) {
            caller.interrupt();
          }
        };
    assertThatThrownBy(() -> FREE.run(parallel, MARKET, Checkpoints.NONE, interrupting))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(FREE.run(parallel, MARKET)).isEqualTo(FREE.run(ESSCHER, MARKET));
  }

  @Test
  void anInterruptEndsAnEvaluation() {
    Backtest backtest = FREE.withEnd(Markets.WAVES.dates().get(70)).run(ESSCHER, MARKET);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Evaluation.of(backtest)).isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void serializedJobsGiveWhatOneMachineGives(boolean tied) {
    Limits limits =
        Limits.DEFAULT.withBounds(
            Markets.WAVES.assets().get(0), new Interval(0.1 / 3, Double.POSITIVE_INFINITY));
    Study study =
        FREE.withStrategies("ew", "ma:normal+ewma")
            .withMandate(
                Mandate.DEFAULT
                    .withOutlook(new Outlook(0.1 / 3, 2))
                    .withBenchmark(Weights.EQUAL)
                    .withLimits(tied ? limits.withMaxTurnover(0.01) : limits));
    assertThat(study.run(ESSCHER, MARKET, Checkpoints.NONE, new Monitor() {}, new Wire()))
        .isEqualTo(study.run(ESSCHER, MARKET));
  }

  /** Runs a copy of each job, the last first. */
  private static final class Wire implements Cluster {
    @Override
    public int slots() {
      return 2;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> void run(List<? extends Job<T>> jobs, ObjIntConsumer<T> finished) {
      for (int k = jobs.size() - 1; k >= 0; k--) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
          out.writeObject(jobs.get(k));
          out.flush();
          Object copy =
              new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
          finished.accept(((Job<T>) copy).run(ESSCHER, MARKET), k);
        } catch (IOException | ClassNotFoundException failure) {
          throw new AssertionError(failure);
        }
      }
    }
  }

  private static final class Shelf implements Checkpoints {
    private final Map<String, List<Rebalance>> blocks = new TreeMap<>();

    @Override
    public Optional<List<Rebalance>> load(String key) {
      return Optional.ofNullable(blocks.get(key));
    }

    @Override
    public void save(String key, List<Rebalance> block) {
      blocks.put(key, block);
    }
  }

  private static final class Listener implements Monitor {
    private final List<String> heard = new ArrayList<>();
    private final int interruptAfter;
    private Duration left = Duration.ofDays(1);

    Listener(int interruptAfter) {
      this.interruptAfter = interruptAfter;
    }

    @Override
    public void progressed(int done, int total, Duration remaining) {
      heard.add(done + "/" + total);
      left = remaining;
      if (done == interruptAfter) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public void resumed(int dates) {
      heard.add("resumed " + dates);
    }
  }
}
