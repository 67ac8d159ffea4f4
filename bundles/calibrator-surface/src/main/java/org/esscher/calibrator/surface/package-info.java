/**
 * The smile surface: one clock for all assets and expiries, and a skew and a level for each slice.
 */
@NullMarked
package org.esscher.calibrator.surface;

import org.jspecify.annotations.NullMarked;
