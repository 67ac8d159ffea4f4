/** The Java entry point: start at {@link org.esscher.Esscher}. */
@NullMarked
@Export
@Version("1.2.0")
package org.esscher;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
