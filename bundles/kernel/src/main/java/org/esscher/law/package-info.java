/**
 * The mathematics of the model, derived from a clock's Laplace exponent. Calibrators build on it.
 */
@NullMarked
@Export
@Version("1.1.0")
package org.esscher.law;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
