/** Starts an OSGi framework with Esscher in it. It knows none of Esscher's classes. */
@NullMarked
package org.esscher.launcher;

import org.jspecify.annotations.NullMarked;
