/** Numerical methods for Esscher's own bundles. Not part of the supported API. */
@NullMarked
@Export
@Version("1.1.0")
package org.esscher.numerics;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
