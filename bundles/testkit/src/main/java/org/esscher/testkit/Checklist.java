package org.esscher.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs checks one after another, and keeps the first fault of each. */
final class Checklist {
  private static final int THREADS = 4;

  private final List<Conformance.Finding> findings = new ArrayList<>();

  void run(String name, Runnable check) {
    Optional<String> fault = Optional.empty();
    try {
      check.run();
    } catch (Fault found) {
      fault = Optional.ofNullable(found.getMessage());
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      fault = Optional.of("It threw " + thrown);
    }
    findings.add(new Conformance.Finding(name, fault));
  }

  void runStateless(int jobs, int rounds, IntFunction<Object> job) {
    run("shared-state", () -> expectStateless(jobs, rounds, job));
  }

  List<Conformance.Finding> findings() {
    return List.copyOf(findings);
  }

  static void expect(boolean holds, String fault) {
    expect(holds, () -> fault);
  }

  /** Takes a fault that is costly to word, or can be worded only if there is one. */
  static void expect(boolean holds, Supplier<String> fault) {
    if (!holds) {
      throw new Fault(fault.get());
    }
  }

  static void expectNear(double got, double wanted, double tolerance, String what) {
    expect(
        Math.abs(got - wanted) <= tolerance || got == wanted,
        () -> what + ": it gives " + got + " where " + wanted + " is right.");
  }

  /**
   * Expects each of some jobs to give the same answer again, after the others, and beside them on
   * other threads.
   */
  static void expectStateless(int jobs, int rounds, IntFunction<Object> job) {
    String remedy = " Keep no mutable fields, static or not: one instance serves every thread.";
    List<Object> first = IntStream.range(0, jobs).mapToObj(job).toList();
    for (int k = jobs - 1; k >= 0; k--) {
      expect(
          first.get(k).equals(job.apply(k)),
          "The same question got another answer the second time." + remedy);
    }
    IntPredicate agrees = k -> first.get(k % jobs).equals(job.apply(k % jobs));
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<CompletableFuture<Boolean>> agreements = new ArrayList<>();
      for (int thread = 0; thread < THREADS; thread++) {
        IntStream turns = IntStream.range(thread, thread + rounds);
        agreements.add(
            CompletableFuture.supplyAsync(() -> turns.allMatch(agrees), threads)
                .exceptionally(thrown -> false));
      }
      expect(
          !agreements.stream().map(CompletableFuture::join).toList().contains(false),
          "Answers change when several threads ask at once." + remedy);
    } finally {
      threads.shutdown();
    }
  }

  /** What a check found, in words. */
  static final class Fault extends RuntimeException {
    Fault(String message) {
      super(message, null, false, false);
    }
  }
}
