/** Reads and writes market data, weights and model files. */
@NullMarked
@Export
@Version("1.1.0")
package org.esscher.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
