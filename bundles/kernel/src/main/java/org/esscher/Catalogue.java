package org.esscher;

import aQute.bnd.annotation.Cardinality;
import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceConsumer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remedy;
import org.esscher.internal.catalogue.Admission;
import org.esscher.internal.catalogue.ServiceScan;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Plugin;
import org.esscher.spi.Pricer;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Subordinator;
import org.esscher.spi.TableFormat;

/**
 * The installed plug-ins, and what was wrong with those that could not be installed. It is
 * immutable.
 */
@ServiceConsumer(
    value = Subordinator.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
@ServiceConsumer(
    value = Pricer.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
@ServiceConsumer(
    value = Calibrator.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
@ServiceConsumer(
    value = RiskMeasure.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
@ServiceConsumer(
    value = Optimizer.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
@ServiceConsumer(
    value = ReturnFilter.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
@ServiceConsumer(
    value = AllocationRule.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
@ServiceConsumer(
    value = TableFormat.class,
    resolution = Resolution.OPTIONAL,
    cardinality = Cardinality.MULTIPLE)
public final class Catalogue {
  /** No plug-ins. */
  public static final Catalogue EMPTY = new Catalogue(List.of(), List.of());

  private final List<Entry> entries;
  private final List<Rejection> rejections;

  private Catalogue(List<Entry> entries, List<Rejection> rejections) {
    this.entries = entries;
    this.rejections = rejections;
  }

  /**
   * An installed plug-in.
   *
   * @param kind what it does
   * @param plugin the instance
   * @param source the name of its jar or bundle
   */
  public record Entry(PluginKind kind, Plugin plugin, String source) {}

  /**
   * Something that could not be installed.
   *
   * @param source the name of its jar or bundle
   * @param cause what is wrong with it
   */
  public record Rejection(String source, String cause) {}

  /** Finds the plug-ins on a class path or module path. */
  public static Catalogue load(ClassLoader loader) {
    return ServiceScan.of(loader);
  }

  /**
   * Returns this catalogue with one more plug-in, or with the reason why it cannot have it. Of two
   * with one id, the first stays.
   */
  public Catalogue with(PluginKind kind, String source, Callable<?> factory) {
    try {
      Plugin plugin = kind.type().cast(factory.call());
      if (entries.stream()
          .anyMatch(
              entry ->
                  entry.kind() == kind
                      && entry.plugin().getClass() == plugin.getClass()
                      && entry.source().equals(source)
                      && entry.plugin().id().equals(plugin.id()))) {
        return this;
      }
      Entry entry = new Entry(kind, plugin, source);
      Optional<String> objection = Admission.objection(entry, entries);
      if (objection.isPresent()) {
        return withRejection(source, objection.get());
      }
      return new Catalogue(
          Stream.concat(entries.stream(), Stream.of(entry))
              .sorted(Comparator.comparing(Entry::kind).thenComparing(each -> each.plugin().id()))
              .toList(),
          rejections);
    } catch (Exception | LinkageError | ServiceConfigurationError | AssertionError failure) {
      return withRejection(source, Admission.explain(failure));
    }
  }

  /**
   * Returns this catalogue with the plug-ins that the text of a {@link PluginKind#servicesFile}
   * names.
   */
  public Catalogue withListed(PluginKind kind, String source, String list, ClassLoader loader) {
    Catalogue catalogue = this;
    for (String name :
        list.lines()
            .map(line -> line.replaceFirst("#.*", "").replace("\uFEFF", "").strip())
            .filter(line -> !line.isEmpty())
            .toList()) {
      catalogue =
          catalogue.with(kind, source, () -> loader.loadClass(name).getConstructor().newInstance());
    }
    return catalogue;
  }

  /**
   * Returns why a jar with this {@code Import-Package} header cannot use this version of the API,
   * if it cannot.
   */
  public static Optional<String> apiMismatch(String importedPackages) {
    return Admission.apiMismatch(importedPackages);
  }

  /** Returns this catalogue with a record of something that could not be installed. */
  public Catalogue withRejection(String source, String cause) {
    return new Catalogue(
        entries,
        Stream.concat(rejections.stream(), Stream.of(new Rejection(source, cause)))
            .distinct()
            .toList());
  }

  /** Returns the plug-ins, by kind and then by id. */
  public List<Entry> entries() {
    return entries;
  }

  /** Returns what could not be installed. */
  public List<Rejection> rejections() {
    return rejections;
  }

  /** Returns the plug-ins of one kind, by id. */
  public <T extends Plugin> List<T> all(Class<T> type) {
    return entries.stream()
        .filter(entry -> entry.kind().type() == type)
        .map(entry -> type.cast(entry.plugin()))
        .toList();
  }

  /**
   * Returns the plug-in with an id. A subordinator also answers to its model's name.
   *
   * @throws InvalidInputException if there is none; the message lists those that there are
   */
  public <T extends Plugin> T get(Class<T> type, String id) {
    String name = id.toLowerCase(Locale.ROOT);
    for (T plugin : all(type)) {
      if (Admission.names(plugin).contains(name)) {
        return plugin;
      }
    }
    for (T plugin : all(type)) {
      if (plugin instanceof RiskMeasure measure && measure.synonyms().contains(name)) {
        return plugin;
      }
    }
    throw new InvalidInputException(
            "No %s '%s' is installed. %s If it is a plug-in, add its jar."
                .formatted(label(type), id, choices(type)))
        .mendedBy(Remedy.ADD_PLUGIN);
  }

  /** Returns the named plug-in, or else the default one. */
  public <T extends Plugin> T choose(Class<T> type, Optional<String> id) {
    return choose(type, id, plugin -> true);
  }

  /** Returns the named plug-in, or else the default among those that are eligible. */
  public <T extends Plugin> T choose(Class<T> type, Optional<String> id, Predicate<T> eligible) {
    if (id.isPresent()) {
      return get(type, id.get());
    }
    return all(type).stream()
        .filter(plugin -> plugin.isDefault() && eligible.test(plugin))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "No default %s is installed for this job, so name one. %s"
                        .formatted(label(type), choices(type))));
  }

  private String choices(Class<? extends Plugin> type) {
    String known =
        all(type).stream()
            .map(plugin -> String.join(" or ", Admission.names(plugin)))
            .collect(Collectors.joining(", "));
    return known.isEmpty() ? "There are none." : "Known: " + known + ".";
  }

  private static String label(Class<?> type) {
    return Arrays.stream(PluginKind.values())
        .filter(kind -> kind.type() == type)
        .findFirst()
        .orElseThrow()
        .label();
  }
}
