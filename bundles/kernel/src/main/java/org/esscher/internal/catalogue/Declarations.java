package org.esscher.internal.catalogue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Catalogue;
import org.esscher.PluginKind;
import org.jspecify.annotations.Nullable;

/** The plug-ins that one jar or bundle declares, in services files or with {@code provides}. */
public final class Declarations {
  private static final String DESCRIPTOR = "module-info.class";
  private static final int FIRST_MODULAR_JAVA = 9;

  private final Map<PluginKind, String> listed = new EnumMap<>(PluginKind.class);
  private final Map<PluginKind, List<String>> provided = new EnumMap<>(PluginKind.class);

  /** The files of a jar or bundle. */
  public interface Archive {
    /** Opens a file, or returns null if there is none. */
    @Nullable InputStream open(String name) throws IOException;
  }

  /** Reads the declarations. Of a kind that is declared both ways, the services file counts. */
  public Declarations(Archive archive) throws IOException {
    List<ModuleDescriptor.Provides> clauses = providesClauses(archive);
    for (PluginKind kind : PluginKind.values()) {
      Optional<byte[]> list = read(archive, kind.servicesFile());
      if (list.isPresent()) {
        listed.put(kind, new String(list.get(), StandardCharsets.UTF_8));
      } else {
        clauses.stream()
            .filter(clause -> clause.service().equals(kind.type().getName()))
            .forEach(clause -> provided.put(kind, clause.providers()));
      }
    }
  }

  public boolean isEmpty() {
    return listed.isEmpty() && provided.isEmpty();
  }

  /** Returns a catalogue with each of these plug-ins, or with the reason why it cannot have it. */
  public Catalogue addTo(Catalogue installed, String source, ClassLoader loader) {
    Catalogue catalogue = installed;
    for (PluginKind kind : PluginKind.values()) {
      catalogue = catalogue.withListed(kind, source, listed.getOrDefault(kind, ""), loader);
      for (String name : provided.getOrDefault(kind, List.of())) {
        catalogue = catalogue.with(kind, source, () -> provide(loader.loadClass(name)));
      }
    }
    return catalogue;
  }

  /** A module's provider may have a static method in place of a constructor. */
  private static Object provide(Class<?> type) throws ReflectiveOperationException {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals("provider")
          && method.getParameterCount() == 0
          && Modifier.isStatic(method.getModifiers())
          && Modifier.isPublic(method.getModifiers())) {
        return method.invoke(null);
      }
    }
    return type.getConstructor().newInstance();
  }

  private static List<ModuleDescriptor.Provides> providesClauses(Archive archive)
      throws IOException {
    Optional<byte[]> descriptor = read(archive, DESCRIPTOR);
    for (int java = Runtime.version().feature();
        descriptor.isEmpty() && java >= FIRST_MODULAR_JAVA;
        java--) {
      descriptor = read(archive, "META-INF/versions/" + java + "/" + DESCRIPTOR);
    }
    try {
      return descriptor
          .map(bytes -> List.copyOf(ModuleDescriptor.read(ByteBuffer.wrap(bytes)).provides()))
          .orElse(List.of());
    } catch (InvalidModuleDescriptorException unreadable) {
      // As on the class path, a descriptor for a newer Java does not spoil the rest of a jar.
      return List.of();
    }
  }

  private static Optional<byte[]> read(Archive archive, String name) throws IOException {
    try (InputStream file = archive.open(name)) {
      return file == null ? Optional.empty() : Optional.of(file.readAllBytes());
    }
  }
}
