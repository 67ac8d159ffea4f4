package org.esscher.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;

/**
 * The plug-in services that are registered now, however they came to be: through the extender,
 * Declarative Services or by hand.
 */
final class PluginServices {
  /** Of two with one id, the first stays. Frameworks announce services in different orders. */
  private static final Comparator<Offer> PRECEDENCE =
      Comparator.comparingInt(Offer::ranking)
          .reversed()
          .thenComparingLong(Offer::bundle)
          .thenComparing(offer -> (Long) offer.reference().getProperty(Constants.SERVICE_ID));

  private final BundleContext context;
  private final List<ServiceTracker<Object, Object>> trackers = new ArrayList<>();
  private final List<Offer> offers = new ArrayList<>();
  private final Map<Long, List<Catalogue.Rejection>> rejections = new TreeMap<>();

  /** Dropped on every change, so that it never pins a class loader that has gone. */
  private @Nullable Catalogue current;

  PluginServices(BundleContext context) {
    this.context = context;
    for (PluginKind kind : PluginKind.values()) {
      trackers.add(new ServiceTracker<>(context, kind.type().getName(), new Listener(kind)));
    }
    trackers.forEach(ServiceTracker::open);
  }

  /** Returns the file that a bundle came from, or else its name. */
  static String source(Bundle bundle) {
    String location = bundle.getLocation();
    return location.endsWith(".jar")
        ? location.substring(Math.max(location.lastIndexOf('/'), location.lastIndexOf(':')) + 1)
        : String.valueOf(bundle.getSymbolicName());
  }

  synchronized Catalogue catalogue() {
    if (current == null) {
      Catalogue built = Catalogue.EMPTY;
      for (Offer offer : offers.stream().sorted(PRECEDENCE).toList()) {
        built = built.with(offer.kind(), offer.source(), offer::service);
      }
      for (Catalogue.Rejection each : rejections.values().stream().flatMap(List::stream).toList()) {
        built = built.withRejection(each.source(), each.cause());
      }
      current = built;
    }
    return current;
  }

  /** Replaces what is known to be wrong with a bundle. */
  synchronized void reject(Bundle bundle, List<Catalogue.Rejection> causes) {
    if (causes.isEmpty()) {
      rejections.remove(bundle.getBundleId());
    } else {
      rejections.put(bundle.getBundleId(), causes);
    }
    current = null;
  }

  void close() {
    trackers.forEach(ServiceTracker::close);
  }

  private synchronized void change(Consumer<List<Offer>> edit) {
    edit.accept(offers);
    current = null;
  }

  /** A ranking that is not an Integer counts as 0, as it does for the framework. */
  private static int rankingOf(ServiceReference<?> reference) {
    return reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer given ? given : 0;
  }

  private record Offer(
      PluginKind kind,
      ServiceReference<Object> reference,
      int ranking,
      long bundle,
      String source,
      Object service) {
    Offer reranked() {
      return new Offer(kind, reference, rankingOf(reference), bundle, source, service);
    }
  }

  private final class Listener implements ServiceTrackerCustomizer<Object, Object> {
    private final PluginKind kind;

    Listener(PluginKind kind) {
      this.kind = kind;
    }

    @Override
    public @Nullable Object addingService(ServiceReference<Object> reference) {
      Bundle bundle = reference.getBundle();
      Object service = bundle == null ? null : context.getService(reference);
      if (bundle != null && service != null) {
        int ranking = rankingOf(reference);
        Offer offer =
            new Offer(kind, reference, ranking, bundle.getBundleId(), source(bundle), service);
        change(all -> all.add(offer));
      }
      return service;
    }

    @Override
    public void modifiedService(ServiceReference<Object> reference, Object service) {
      change(all -> all.replaceAll(Offer::reranked));
    }

    @Override
    public void removedService(ServiceReference<Object> reference, Object service) {
      change(
          all ->
              all.removeIf(offer -> offer.kind() == kind && offer.reference().equals(reference)));
      context.ungetService(reference);
    }
  }
}
