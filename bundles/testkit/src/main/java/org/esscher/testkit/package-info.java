/**
 * Checks that a plug-in keeps its SPI's contract: start at {@link org.esscher.testkit.Conformance}.
 */
@NullMarked
@Export
@Version("1.0.0")
package org.esscher.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
