package org.esscher.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * What all plug-ins share. Users implement its subinterfaces. Each is a public class with a public
 * constructor that takes nothing, listed in {@code META-INF/services} or registered as an OSGi
 * service. One instance serves every thread, so it keeps no mutable state.
 */
@ConsumerType
public interface Plugin {
  /** Returns the stable name by which users choose it: lower-case letters, digits and hyphens. */
  String id();

  /** Returns one line for listings. */
  default String description() {
    return "";
  }

  /**
   * Tells whether it runs when the user names none of its kind. Two that claim this are an error.
   */
  default boolean isDefault() {
    return false;
  }
}
