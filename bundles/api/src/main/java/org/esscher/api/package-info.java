/** Immutable values: market data, models and their parts. */
@NullMarked
@Export
@Version("1.2.0")
package org.esscher.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
