package org.esscher.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.util.tracker.BundleTrackerCustomizer;

/**
 * Registers as services the plug-ins that an active bundle lists in {@code META-INF/services}, so a
 * plug-in needs no OSGi code.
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
  public List<ServiceRegistration<?>> addingBundle(Bundle bundle, BundleEvent event) {
    Catalogue listed = listedIn(bundle);
    services.reject(bundle, listed.rejections());
    return listed.entries().stream()
        .<ServiceRegistration<?>>map(
            entry ->
                bundle
                    .getBundleContext()
                    .registerService(
                        entry.kind().type().getName(),
                        entry.plugin(),
                        new Hashtable<>(Map.of(ID, entry.plugin().id()))))
        .toList();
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
    Catalogue listed = Catalogue.EMPTY;
    for (PluginKind kind : PluginKind.values()) {
      URL list = bundle.getEntry(kind.servicesFile());
      if (list != null) {
        try (InputStream text = list.openStream()) {
          listed =
              listed.withListed(
                  kind,
                  source,
                  new String(text.readAllBytes(), StandardCharsets.UTF_8),
                  bundle.adapt(BundleWiring.class).getClassLoader());
        } catch (IOException failure) {
          listed =
              listed.withRejection(
                  source,
                  "its list of plug-ins cannot be read ("
                      + failure.getMessage()
                      + "); install it again");
        }
      }
    }
    return listed;
  }
}
