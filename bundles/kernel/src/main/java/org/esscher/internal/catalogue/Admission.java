package org.esscher.internal.catalogue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.esscher.Catalogue.Entry;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.Parameter;
import org.esscher.spi.Plugin;
import org.esscher.spi.Subordinator;

/** Decides whether a plug-in may join a catalogue, and words the reason if not. */
public final class Admission {
  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

  private static final Pattern API_IMPORT =
      Pattern.compile(
          "org\\.esscher\\.(?:api|spi)\\s*;[^,]*?version\\s*=\\s*\"?[\\[(]?(\\d{1,9})(?:\\.(\\d{1,9}))?");
  private static final int API_MAJOR = 1;
  private static final int API_MINOR = 2;

  /** A chain of causes may be a circle. */
  private static final int DEEPEST_CAUSE = 20;

  private Admission() {}

  public static Optional<String> apiMismatch(String importedPackages) {
    for (Matcher wanted = API_IMPORT.matcher(importedPackages); wanted.find(); ) {
      int major = Integer.parseInt(wanted.group(1));
      int minor = wanted.group(2) == null ? 0 : Integer.parseInt(wanted.group(2));
      if (major > API_MAJOR || (major == API_MAJOR && minor > API_MINOR)) {
        return Optional.of(
            "it was built for a newer Esscher API, %s.%s, than this one, %s.%s; upgrade Esscher or rebuild the plug-in"
                .formatted(major, minor, API_MAJOR, API_MINOR));
      }
    }
    return Optional.empty();
  }

  /** Returns the names that choose a plug-in. */
  public static List<String> names(Plugin plugin) {
    return plugin instanceof Subordinator family && !family.modelName().equals(family.id())
        ? List.of(family.modelName(), family.id())
        : List.of(plugin.id());
  }

  public static Optional<String> objection(Entry candidate, List<Entry> installed) {
    Plugin plugin = candidate.plugin();
    for (String name : names(plugin)) {
      if (!NAME.matcher(name).matches()) {
        return Optional.of(
            "its id '" + name + "' may hold only lower-case letters, digits and hyphens");
      }
    }
    for (Entry other : installed) {
      if (other.kind() == candidate.kind()
          && !Collections.disjoint(names(plugin), names(other.plugin()))) {
        return Optional.of(
            "the %s id '%s' is a duplicate of one in %s; give it another id"
                .formatted(candidate.kind().label(), plugin.id(), other.source()));
      }
      if (other.kind() == candidate.kind() && competeAsDefault(plugin, other.plugin())) {
        return Optional.of(
            "'%s' claims to be the default %s, but '%s' is; do not override isDefault"
                .formatted(plugin.id(), candidate.kind().label(), other.plugin().id()));
      }
    }
    if (plugin instanceof Configurable adjustable
        && adjustable.options().stream().map(Option::key).distinct().count()
            < adjustable.options().size()) {
      return Optional.of("two of its options have one key; rename one");
    }
    if (plugin instanceof Subordinator family) {
      // Using it once brings a missing dependency to light now, while its jar can still be named.
      family
          .clock(family.parameters().stream().mapToDouble(Parameter::start).toArray())
          .exponent(-1);
    }
    return Optional.empty();
  }

  private static boolean competeAsDefault(Plugin one, Plugin other) {
    return one.isDefault()
        && other.isDefault()
        && !(one instanceof Calibrator first
            && other instanceof Calibrator second
            && first.usesQuotes() != second.usesQuotes());
  }

  public static String explain(Throwable failure) {
    Throwable root = failure;
    for (int depth = 0; depth < DEEPEST_CAUSE && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    String detail = String.valueOf(root.getMessage());
    if (root instanceof UnsupportedClassVersionError) {
      return "it was built for a newer Java than this one, %s; compile it with --release 17"
          .formatted(Runtime.version().feature());
    }
    if (root instanceof ClassNotFoundException || root instanceof NoClassDefFoundError) {
      String name = detail.replace('/', '.').split(" ", 2)[0];
      return name.startsWith("org.esscher.api.") || name.startsWith("org.esscher.spi.")
          ? "it was built for a newer Esscher API, which has %s; upgrade Esscher or rebuild the plug-in"
              .formatted(name)
          : "the class " + name + " is missing; put the jar that holds it beside this one";
    }
    if (root instanceof IncompatibleClassChangeError) {
      return "it was built for another version of the Esscher API or of a library (%s); rebuild it against this one"
          .formatted(detail);
    }
    if (root instanceof ClassFormatError) {
      return "a class in it is corrupt (" + detail + "); build or copy it again";
    }
    if (root instanceof NoSuchMethodException || root instanceof IllegalAccessException) {
      return "it needs a public class with a public constructor that takes nothing (%s)"
          .formatted(detail);
    }
    return "it failed as it loaded: " + root;
  }
}
