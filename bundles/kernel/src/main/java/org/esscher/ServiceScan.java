package org.esscher;

import java.security.CodeSource;
import java.util.Iterator;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.esscher.spi.Plugin;

/**
 * Finds plug-ins through {@link ServiceLoader}. One that fails to load does not stop the others.
 */
final class ServiceScan {
  /** A loader that fails this often is failing on the same entry again and again. */
  private static final int MOST_FAILURES = 100;

  private ServiceScan() {}

  static Catalogue of(ClassLoader loader) {
    Catalogue catalogue = Catalogue.EMPTY;
    for (PluginKind kind : PluginKind.values()) {
      Iterator<? extends ServiceLoader.Provider<? extends Plugin>> providers =
          ServiceLoader.load(kind.type(), loader).stream().iterator();
      for (int failures = 0; failures < MOST_FAILURES; ) {
        try {
          if (!providers.hasNext()) {
            break;
          }
          ServiceLoader.Provider<? extends Plugin> provider = providers.next();
          catalogue = catalogue.with(kind, source(provider.type()), provider::get);
        } catch (ServiceConfigurationError | LinkageError failure) {
          failures++;
          catalogue =
              catalogue.withRejection(
                  "a " + kind.label() + " on the class path", Admission.explain(failure));
        }
      }
    }
    return catalogue;
  }

  private static String source(Class<?> type) {
    CodeSource code = type.getProtectionDomain().getCodeSource();
    String path =
        code == null || code.getLocation() == null
            ? type.getName()
            : code.getLocation().getPath().replaceFirst("/$", "");
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
