package org.esscher.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.internal.catalogue.PluginOptions;
import org.esscher.spi.Workers;

/**
 * What a user chose for an instance, whatever plug-ins are installed.
 *
 * @param pricer the pricer that was named
 * @param optimizer the optimizer that was named
 * @param options the values of the plug-ins' options
 * @param progress takes short lines on long work
 */
public record Setup(
    Optional<String> pricer,
    Optional<String> optimizer,
    PluginOptions options,
    Workers workers,
    Consumer<String> progress) {
  public static Setup standard() {
    return new Setup(
        Optional.empty(),
        Optional.empty(),
        PluginOptions.NONE,
        SharedWorkers.onAllProcessors(),
        line -> {});
  }

  public Setup withPricer(String id) {
    return new Setup(Optional.of(id), optimizer, options, workers, progress);
  }

  public Setup withOptimizer(String id) {
    return new Setup(pricer, Optional.of(id), options, workers, progress);
  }

  public Setup withOptions(PluginOptions others) {
    return new Setup(pricer, optimizer, others, workers, progress);
  }

  public Setup withWorkers(Workers others) {
    return new Setup(pricer, optimizer, options, others, progress);
  }

  public Setup withProgress(Consumer<String> listener) {
    return new Setup(pricer, optimizer, options, workers, listener);
  }
}
