package org.esscher.cli;

import java.util.Map;
import java.util.Optional;
import java.util.spi.ToolProvider;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.api.InvalidInputException;
import org.esscher.run.internal.Host;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Offers the command line as a {@link ToolProvider} service, on the container's plug-ins. */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=\"java.util.spi.ToolProvider\"",
    effective = "active")
public final class Activator implements BundleActivator {
  @Override
  public void start(BundleContext context) {
    String framework = String.valueOf(context.getBundle(0).getSymbolicName());
    context.registerService(
        ToolProvider.class,
        new EsscherTool(new Host(Optional.of(framework), folders -> catalogue(context))),
        null);
  }

  @Override
  public void stop(BundleContext context) {
    // The framework unregisters the service.
  }

  /** Adds to the container's plug-ins the jars that its launcher could not even install. */
  private static Catalogue catalogue(BundleContext context) {
    ServiceReference<Esscher> entryPoint = context.getServiceReference(Esscher.class);
    if (entryPoint == null) {
      throw new InvalidInputException(
          "The Esscher service is not running. Start the bundle org.esscher.osgi.");
    }
    Catalogue catalogue = context.getService(entryPoint).catalogue();
    try {
      for (ServiceReference<?> reference :
          context.getServiceReferences(Map.class, "(esscher.rejected=true)")) {
        for (Map.Entry<?, ?> each : ((Map<?, ?>) context.getService(reference)).entrySet()) {
          catalogue = catalogue.withRejection(each.getKey().toString(), each.getValue().toString());
        }
      }
    } catch (InvalidSyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
    return catalogue;
  }
}
