package org.esscher.osgi;

import org.esscher.Esscher;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.BundleTracker;

/** Registers {@link Esscher} as a service that follows the plug-ins as they come and go. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=\"org.esscher.Esscher\"",
    uses = Esscher.class,
    effective = "active")
public final class Activator implements BundleActivator {
  private Runnable shutdown = () -> {};

  @Override
  public void start(BundleContext context) {
    PluginServices services = new PluginServices(context);
    BundleTracker<?> bundles =
        new BundleTracker<>(context, Bundle.STARTING | Bundle.ACTIVE, new PluginExtender(services));
    bundles.open();
    ServiceRegistration<Esscher> entryPoint =
        context.registerService(Esscher.class, Esscher.tracking(services::catalogue), null);
    shutdown =
        () -> {
          entryPoint.unregister();
          bundles.close();
          services.close();
        };
  }

  @Override
  public void stop(BundleContext context) {
    shutdown.run();
    shutdown = () -> {};
  }
}
