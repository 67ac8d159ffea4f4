package org.esscher.osgi;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.esscher.Catalogue;
import org.esscher.internal.catalogue.Declarations;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.util.tracker.BundleTrackerCustomizer;

/**
 * Registers as services the plug-ins that a started bundle lists in {@code META-INF/services} or
 * provides as a module, so a plug-in needs no OSGi code.
 */
final class PluginExtender implements BundleTrackerCustomizer<List<ServiceRegistration<?>>> {
  /** The service property that holds a plug-in's id, for filters. */
  private static final String ID = "esscher.id";

  private final PluginServices services;

  PluginExtender(PluginServices services) {
    this.services = services;
  }

  @Override
  @SuppressWarnings("JdkObsolete") // The OSGi API takes a Dictionary.
  public @Nullable List<ServiceRegistration<?>> addingBundle(
      Bundle bundle, @Nullable BundleEvent event) {
    if (bundle.getState() != Bundle.ACTIVE && !awaitsFirstUse(bundle, event)) {
      // Its activator has yet to finish. The tracker asks again when it has.
      return null;
    }
    Catalogue listed = listedIn(bundle);
    services.reject(bundle, listed.rejections());
    BundleContext owner = bundle.getBundleContext();
    if (owner == null) {
      // Loading its plug-ins woke a lazy bundle, whose activator failed.
      return List.of();
    }
    List<ServiceRegistration<?>> registered = new ArrayList<>();
    for (Catalogue.Entry entry : listed.entries()) {
      Hashtable<String, String> id = new Hashtable<>(Map.of(ID, entry.plugin().id()));
      registered.add(owner.registerService(entry.kind().type().getName(), entry.plugin(), id));
    }
    return registered;
  }

  /** A lazy bundle stays in the state STARTING until one of its classes is loaded. */
  private static boolean awaitsFirstUse(Bundle bundle, @Nullable BundleEvent event) {
    if (event != null) {
      return event.getType() == BundleEvent.LAZY_ACTIVATION;
    }
    String policy = bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY);
    return policy != null && policy.strip().startsWith(Constants.ACTIVATION_LAZY);
  }

  @Override
  public void modifiedBundle(
      Bundle bundle, BundleEvent event, List<ServiceRegistration<?>> registrations) {
    // An update stops and starts the bundle, which the other two methods see.
  }

  @Override
  public void removedBundle(
      Bundle bundle, BundleEvent event, List<ServiceRegistration<?>> registrations) {
    registrations.forEach(ServiceRegistration::unregister);
    services.reject(bundle, List.of());
  }

  private static Catalogue listedIn(Bundle bundle) {
    String source = PluginServices.source(bundle);
    try {
      Declarations declared =
          new Declarations(
              name -> {
                URL entry = bundle.getEntry(name);
                return entry == null ? null : entry.openStream();
              });
      return declared.isEmpty()
          ? Catalogue.EMPTY
          : declared.addTo(
              Catalogue.EMPTY, source, bundle.adapt(BundleWiring.class).getClassLoader());
    } catch (IOException failure) {
      return Catalogue.EMPTY.withRejection(
          source,
          "its list of plug-ins cannot be read (" + failure.getMessage() + "); install it again");
    }
  }
}
