/** Starts an OSGi framework with Esscher in it. It knows none of Esscher's classes. */
@NullMarked
@Export
@Version("1.0.0")
package org.esscher.launcher;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
