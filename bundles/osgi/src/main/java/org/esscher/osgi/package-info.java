/** Publishes plug-ins and the Java entry point as OSGi services. */
@NullMarked
package org.esscher.osgi;

import org.jspecify.annotations.NullMarked;
