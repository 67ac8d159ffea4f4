package org.esscher.internal.catalogue;

import java.security.CodeSource;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.esscher.spi.Plugin;

/**
 * Finds plug-ins through {@link ServiceLoader}. One that fails to load does not stop the others.
 */
public final class ServiceScan {
  /** A loader that fails this often is failing on the same entry again and again. */
  private static final int MOST_FAILURES = 100;

  private ServiceScan() {}

  public static Catalogue of(ClassLoader loader) {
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

  /**
   * A program may put a catalogue together by hand, from the kinds that its release knew. If that
   * leaves it with no filter or no rule at all, those of the class path are added.
   */
  public static Catalogue completed(Catalogue given) {
    Catalogue catalogue = given;
    for (PluginKind kind : List.of(PluginKind.FILTER, PluginKind.RULE)) {
      if (given.all(kind.type()).isEmpty()) {
        for (Catalogue.Entry entry : ClassPath.PLUGINS.entries()) {
          catalogue =
              entry.kind() == kind
                  ? catalogue.with(kind, entry.source(), entry::plugin)
                  : catalogue;
        }
      }
    }
    return catalogue;
  }

  /** Scanned only if it is needed. */
  private static final class ClassPath {
    private static final Catalogue PLUGINS = of(ServiceScan.class.getClassLoader());
  }
}
