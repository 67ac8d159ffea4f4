package org.esscher.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.stream.Stream;
import org.esscher.spi.TableFormat;
import org.jspecify.annotations.Nullable;

/**
 * Loads a heavy library from within the jar of the plug-in that needs it. Nothing else sees it, so
 * it cannot clash with a user's copy, and it costs no time until it is used.
 */
public final class PrivateLibrary extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final Class<?> owner;
  private final String folder;

  private PrivateLibrary(Class<?> owner, String id) {
    super(getPlatformClassLoader());
    this.owner = owner;
    folder = "/META-INF/private/" + id + "/";
    // On the module path, this loader's classes are not in the friend module that they came from.
    getClass().getModule().addExports(getClass().getPackageName(), getUnnamedModule());
  }

  /**
   * Makes an instance of a class in a plug-in's package, which alone uses the library.
   *
   * @param name the class's simple name. It must not be named in code, which would load it without
   *     the library.
   */
  public static TableFormat format(TableFormat plugin, String name) {
    try {
      return new PrivateLibrary(plugin.getClass(), plugin.id())
          .loadClass(plugin.getClass().getPackageName() + "." + name)
          .asSubclass(TableFormat.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException("The jar of " + plugin.id() + " is incomplete.", failure);
    }
  }

  /** On the module path, the parent would find the plug-in's classes in its module. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      try {
        Class<?> known = findLoadedClass(name);
        return known != null ? known : findClass(name);
      } catch (ClassNotFoundException ofTheJdk) {
        return getParent().loadClass(name);
      }
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    boolean own = name.startsWith(owner.getPackageName() + ".");
    if (!own && name.startsWith("org.esscher.")) {
      return Class.forName(name, false, owner.getClassLoader());
    }
    try (InputStream code =
        owner.getResourceAsStream(
            (own ? "/" : folder) + name.replace('.', '/') + (own ? ".class" : ".code"))) {
      if (code == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = code.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    }
  }

  @Override
  protected @Nullable URL findResource(String name) {
    return owner.getResource(folder + name);
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    return Collections.enumeration(Stream.ofNullable(findResource(name)).toList());
  }
}
