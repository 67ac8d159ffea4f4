package org.esscher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.esscher.spi.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Latches fix the order of events. The limit on time only turns a deadlock into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedWorkersTest {
  private static void meet(CountDownLatch all) {
    all.countDown();
    try {
      all.await();
    } catch (InterruptedException early) {
      throw new AssertionError(early);
    }
  }

  private static void workUntilInterrupted() {
    while (true) {
      Workers.stopIfInterrupted();
      LockSupport.park();
    }
  }

  /** Interrupts some work once it has begun, and expects it to end with its thread's flag set. */
  private static void cancel(CountDownLatch begun, Runnable work) throws InterruptedException {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    AtomicBoolean flag = new AtomicBoolean();
    Thread caller =
        new Thread(
            () -> {
              failure.set(catchThrowable(work::run));
              flag.set(Thread.currentThread().isInterrupted());
            });
    caller.setDaemon(true);
    caller.start();
    begun.await();
    caller.interrupt();
    caller.join();
    assertThat(failure.get()).isInstanceOf(CancellationException.class);
    assertThat(flag).isTrue();
  }

  /** Needs every thread at once, and none of them interrupted. */
  private static void assertUsable(Workers workers, int threads) {
    CountDownLatch all = new CountDownLatch(threads);
    assertThat(
            workers.map(
                threads,
                index -> {
                  meet(all);
                  return Thread.currentThread().isInterrupted();
                }))
        .containsOnly(false);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void nestedLoopsRunEachTaskOnce(int threads) {
    Workers workers = SharedWorkers.of(threads);
    AtomicIntegerArray runs = new AtomicIntegerArray(400);
    workers.forEach(20, i -> workers.forEach(20, j -> runs.incrementAndGet(20 * i + j)));
    assertThat(IntStream.range(0, 400).map(runs::get)).containsOnly(1);
    assertThat(workers.map(0, index -> index)).isEmpty();
  }

  @Test
  void theFailureOfTheFirstIndexIsThrown() {
    CountDownLatch both = new CountDownLatch(2);
    assertThatThrownBy(
            () ->
                SharedWorkers.of(2)
                    .forEach(
                        2,
                        index -> {
                          meet(both);
                          throw new IllegalStateException("task " + index);
                        }))
        .hasMessage("task 0");
    assertThatThrownBy(
            () ->
                SharedWorkers.of(2)
                    .forEach(
                        2,
                        index -> {
                          throw new LinkageError();
                        }))
        .isInstanceOf(LinkageError.class);
    assertThatThrownBy(() -> SharedWorkers.of(0)).hasMessageContaining("from 1 to 1024");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anInterruptStopsEveryThreadAndStartsNoMoreTasks(int threads) throws InterruptedException {
    Workers workers = SharedWorkers.of(threads);
    CountDownLatch begun = new CountDownLatch(threads);
    AtomicInteger started = new AtomicInteger();
    cancel(
        begun,
        () ->
            workers.forEach(
                100,
                index -> {
                  started.incrementAndGet();
                  begun.countDown();
                  workUntilInterrupted();
                }));
    assertThat(started).hasValue(threads);
    assertUsable(workers, threads);
  }

  @Test
  void anInterruptReachesTheHelpersOfNestedLoops() throws InterruptedException {
    Workers workers = SharedWorkers.of(4);
    CountDownLatch outer = new CountDownLatch(2);
    CountDownLatch begun = new CountDownLatch(4);
    AtomicInteger running = new AtomicInteger();
    cancel(
        begun,
        () ->
            workers.forEach(
                2,
                i -> {
                  meet(outer);
                  workers.forEach(
                      2,
                      j -> {
                        running.incrementAndGet();
                        begun.countDown();
                        try {
                          workUntilInterrupted();
                        } finally {
                          running.decrementAndGet();
                        }
                      });
                }));
    assertThat(running).hasValue(0);
    assertUsable(workers, 4);
  }

  @Test
  void aCallerThatOnlyWaitsCanBeInterrupted() throws InterruptedException {
    Workers workers = SharedWorkers.of(2);
    CountDownLatch both = new CountDownLatch(2);
    CountDownLatch idle = new CountDownLatch(2);
    cancel(
        idle,
        () -> {
          Thread caller = Thread.currentThread();
          workers.forEach(
              2,
              index -> {
                meet(both);
                idle.countDown();
                if (Thread.currentThread() != caller) {
                  workUntilInterrupted();
                }
              });
        });
    assertUsable(workers, 2);
  }
}
