package org.esscher.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.osgi.annotation.versioning.ProviderType;

/** Runs independent tasks, perhaps at the same time. The kernel implements it. */
@ProviderType
@FunctionalInterface
public interface Workers {
  /** Runs the tasks in turn on the calling thread. */
  Workers SERIAL =
      (count, task) -> {
        for (int index = 0; index < count; index++) {
          stopIfInterrupted();
          task.accept(index);
        }
      };

  /**
   * Ends the work if the current thread was interrupted, and leaves its flag set. A plug-in calls
   * this in each loop that can run for more than a moment without running tasks.
   *
   * @throws CancellationException if it was
   */
  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(
          "The work was cancelled, because its thread was interrupted.");
    }
  }

  /**
   * Runs {@code task} for each index below {@code count}, and waits. Each task writes only to its
   * own slot, so that results do not depend on the number of threads. Tasks may call this again.
   */
  void forEach(int count, IntConsumer task);

  /** Computes a value for each index below {@code count}, and returns them in order. */
  default <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, index -> results.set(index, task.apply(index)));
    return Collections.unmodifiableList(results);
  }
}
