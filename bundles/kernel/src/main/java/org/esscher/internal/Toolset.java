package org.esscher.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.esscher.Catalogue;
import org.esscher.api.ClockSpec;
import org.esscher.api.EsscherException;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.internal.catalogue.PluginOptions;
import org.esscher.law.NamedClock;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.Subordinator;
import org.esscher.spi.Workers;

/**
 * The plug-ins and threads of one call. It holds one catalogue, so a plug-in that is removed
 * meanwhile does not disturb the call. Plug-ins come from it with their options set.
 *
 * @param catalogue what was installed when the call began
 * @param setup what the user chose
 */
public record Toolset(Catalogue catalogue, Setup setup) {
  public PluginOptions options() {
    return setup.options();
  }

  public Workers workers() {
    return setup.workers();
  }

  public Consumer<String> progress() {
    return setup.progress();
  }

  /** Does some work with these tools, and words a plug-in's missing code. */
  public <T> T call(Function<Toolset, T> work) {
    Workers.stopIfInterrupted();
    try {
      return work.apply(this);
    } catch (LinkageError missing) {
      throw new InvalidInputException(describe(missing), missing);
    }
  }

  /** Words a plug-in's failure for the user. */
  public static String describe(Throwable failure) {
    if (failure instanceof LinkageError) {
      return "A plug-in's code could not be loaded (%s). It was removed during the work, or lacks a library. Install it, and try again."
          .formatted(failure);
    }
    return failure instanceof EsscherException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  public Pricer pricer() {
    return choose(Pricer.class, setup.pricer());
  }

  public Optimizer optimizer() {
    return choose(Optimizer.class, setup.optimizer());
  }

  /** Returns the named plug-in, or else the default one. */
  public <T extends Plugin> T choose(Class<T> type, Optional<String> id) {
    return options().applyTo(type, catalogue.choose(type, id));
  }

  public <T extends Plugin> T get(Class<T> type, String id) {
    return choose(type, Optional.of(id));
  }

  public <T extends Plugin> List<T> all(Class<T> type) {
    return catalogue.all(type).stream().map(each -> options().applyTo(type, each)).toList();
  }

  /** Returns the value of each option of one plug-in, given or not. */
  public Map<String, String> optionsOf(Class<? extends Plugin> type, String id) {
    return options().valuesOf(catalogue.get(type, id));
  }

  /** Returns these tools with the options that a model recorded for one plug-in. */
  public Toolset asIn(Model model, String pluginId) {
    return new Toolset(catalogue, setup.withOptions(options().recordedIn(model, pluginId)));
  }

  /** Builds one of a model's clocks. */
  public NamedClock clock(Model model, ClockSpec spec) {
    return NamedClock.of(asIn(model, spec.id()).get(Subordinator.class, spec.id()), spec);
  }
}
