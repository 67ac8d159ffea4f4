package org.esscher.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.ObjIntConsumer;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.esscher.api.NoSolutionException;
import org.esscher.backtest.Cluster;
import org.esscher.run.internal.Host;

/**
 * Runs each job as a Spark job of one task, so that its result arrives as soon as it ends. Spark
 * repeats the task of an executor that is lost.
 */
final class SparkCluster implements Cluster {
  /** Jobs take seconds. */
  private static final int POLL_MILLISECONDS = 20;

  private final JavaSparkContext spark;
  private final Broadcast<Cargo> cargo;
  private final int threads;

  SparkCluster(JavaSparkContext spark, Host.Setup setup, List<Path> jars) {
    this.spark = spark;
    threads = spark.getConf().getInt("spark.task.cpus", 1);
    cargo = spark.broadcast(new Cargo(setup, jars, threads));
  }

  @Override
  public int slots() {
    return Math.max(1, spark.defaultParallelism() / threads);
  }

  @Override
  public <T> void run(List<? extends Job<T>> jobs, ObjIntConsumer<T> finished) {
    Map<Integer, JavaFutureAction<List<SavedResult>>> running = new TreeMap<>();
    jobs.forEach(job -> running.put(running.size(), submit(spark, cargo, job)));
    try {
      while (!running.isEmpty()) {
        Thread.sleep(POLL_MILLISECONDS);
        for (int index :
            running.entrySet().stream()
                .filter(each -> each.getValue().isDone())
                .map(Map.Entry::getKey)
                .toList()) {
          @SuppressWarnings("unchecked") // It is what that job returned.
          T result = (T) Objects.requireNonNull(running.remove(index)).get().get(0).open();
          finished.accept(result, index);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The backtest was interrupted.");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (ExecutionException failure) {
      throw new NoSolutionException(
          "Spark gave up on a part of the backtest. If it has a folder for its output, the same command goes on from the finished blocks. "
              + String.valueOf(failure.getMessage()).lines().findFirst().orElse(""),
          failure);
    } finally {
      running.values().forEach(job -> job.cancel(true));
    }
  }

  /** It is static, so that the task holds nothing but the broadcast. */
  private static JavaFutureAction<List<SavedResult>> submit(
      JavaSparkContext spark, Broadcast<Cargo> cargo, Job<?> job) {
    return spark.parallelize(List.of(job), 1).map(each -> cargo.value().run(each)).collectAsync();
  }
}
