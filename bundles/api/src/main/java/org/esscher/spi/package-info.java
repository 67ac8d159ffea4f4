/** The plug-in interfaces, and the values that pass through them. */
@NullMarked
@Export
@Version("1.2.0")
package org.esscher.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
