package org.esscher.internal;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.esscher.api.InvalidInputException;
import org.esscher.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Threads that join the caller in its loop when they are free. Nested loops cannot deadlock,
 * because a caller waits only for tasks that are already running.
 */
public final class SharedWorkers implements Workers {
  private static final int MOST_THREADS = 1024;

  /** Tasks take microseconds, so the last one usually ends before a parked thread would wake. */
  private static final int SPINS = 2000;

  private final ThreadPoolExecutor helpers;

  private SharedWorkers(int count) {
    helpers =
        new ThreadPoolExecutor(
            count,
            count,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(2 * count),
            task -> {
              Thread thread = new Thread(task, "esscher-worker");
              thread.setDaemon(true);
              return thread;
            },
            new ThreadPoolExecutor.DiscardOldestPolicy());
    // Idle threads end by themselves, so there is nothing to close and no class loader stays
    // pinned.
    helpers.allowCoreThreadTimeOut(true);
  }

  public static Workers onAllProcessors() {
    return of(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
  }

  public static Workers of(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InvalidInputException(
          "The number of threads must be from 1 to " + MOST_THREADS + ", but is " + threads + ".");
    }
    return threads == 1 ? SERIAL : new SharedWorkers(threads - 1);
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    for (int helper = 0; helper < Math.min(count - 1, helpers.getCorePoolSize()); helper++) {
      helpers.execute(loop);
    }
    loop.work();
    loop.await();
  }

  /** One call's tasks. Its helpers are interrupted when its caller is. */
  private static final class Loop implements Runnable {
    private final IntConsumer task;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger left;
    private final @Nullable Throwable[] failures;
    private final Set<Thread> helping = new HashSet<>();
    private volatile boolean cancelled;

    Loop(int count, IntConsumer task) {
      this.task = task;
      left = new AtomicInteger(count);
      failures = new Throwable[count];
    }

    /** Helps. The pool clears a helper's interrupt before its next loop. */
    @Override
    public void run() {
      synchronized (helping) {
        helping.add(Thread.currentThread());
      }
      work();
      synchronized (helping) {
        helping.remove(Thread.currentThread());
      }
    }

    void work() {
      for (int index = next.getAndIncrement();
          index < failures.length;
          index = next.getAndIncrement()) {
        try {
          if (!cancelled && !caller.isInterrupted()) {
            task.accept(index);
          } else {
            cancel();
          }
        } catch (Throwable failure) {
          // A plug-in in another language may throw a checked exception, which must not end a
          // helper.
          failures[index] = failure;
        }
        if (left.decrementAndGet() == 0) {
          LockSupport.unpark(caller);
        }
      }
    }

    private void cancel() {
      synchronized (helping) {
        cancelled = true;
        helping.forEach(Thread::interrupt);
      }
    }

    /**
     * Waits for the running tasks, and then throws the failure that a serial loop would have met
     * first.
     */
    void await() {
      for (int spins = 0; left.get() > 0; spins++) {
        // An interrupted thread cannot park, so its flag is down until the helpers have stopped.
        if (Thread.interrupted()) {
          cancel();
        } else if (spins < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      if (cancelled) {
        caller.interrupt();
      }
      Workers.stopIfInterrupted();
      for (Throwable failure : failures) {
        if (failure instanceof RuntimeException unchecked) {
          throw unchecked;
        }
        if (failure instanceof Error error) {
          throw error;
        }
        if (failure != null) {
          throw new IllegalStateException("A task failed.", failure);
        }
      }
    }
  }
}
