package org.esscher.io;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Loads one jar's plug-ins. It looks in the jar, then in the jar's folder, then among Esscher's
 * libraries, and last in the other folders. So each folder has its own versions of libraries.
 */
final class PluginLoader extends URLClassLoader {
  /** These types pass between Esscher and a plug-in, so a folder's copy must not replace them. */
  private static final Pattern SHARED =
      Pattern.compile("(javax?|jdk|sun|com\\.sun|org\\.(w3c|xml|osgi|esscher))\\..*");

  static {
    registerAsParallelCapable();
  }

  /** Tells what the jar's own folder holds, and defines no class. */
  private final URLClassLoader folder;

  private PluginLoader(String name, URL[] near, List<URL> far) {
    super(name, near, PluginLoader.class.getClassLoader());
    far.forEach(this::addURL);
    folder = new URLClassLoader(near, null);
  }

  static ClassLoader of(Path jar, List<Path> libraries) throws IOException {
    List<URL> near = new ArrayList<>(List.of(jar.toUri().toURL()));
    List<URL> far = new ArrayList<>();
    for (Path library : libraries) {
      (Objects.equals(folderOf(library), folderOf(jar)) ? near : far).add(library.toUri().toURL());
    }
    return new PluginLoader(jar.getFileName().toString(), near.toArray(URL[]::new), far);
  }

  private static @Nullable Path folderOf(Path jar) {
    return jar.toAbsolutePath().normalize().getParent();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (SHARED.matcher(name).matches()
        || folder.findResource(name.replace('.', '/') + ".class") == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL near = folder.findResource(name);
    return near == null ? super.getResource(name) : near;
  }
}
