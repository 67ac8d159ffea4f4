package org.esscher.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.esscher.cli.internal.command.Invocation;
import org.esscher.run.internal.Host;

/**
 * The command line, for {@code spark-submit}. A backtest's jobs run on the executors, and all else
 * on the driver.
 */
public final class SparkMain {
  private SparkMain() {}

  /**
   * Runs one command. Spark starts only once the data has been read and the flags have been
   * checked.
   */
  public static void main(String[] arguments) {
    List<JavaSparkContext> started = new ArrayList<>();
    int status;
    try {
      status =
          Invocation.run(
              Host.plain()
                  .withCluster(
                      (setup, jars) -> {
                        started.add(
                            new JavaSparkContext(
                                new SparkConf()
                                    .setIfMissing("spark.app.name", "Esscher backtest")
                                    .setIfMissing("spark.log.level", "WARN")));
                        return new SparkCluster(started.get(0), setup, jars);
                      }),
              arguments);
    } finally {
      started.forEach(JavaSparkContext::close);
    }
    // On YARN, an exit would count as a failure even with status 0.
    if (status != 0) {
      System.exit(status);
    }
  }
}
