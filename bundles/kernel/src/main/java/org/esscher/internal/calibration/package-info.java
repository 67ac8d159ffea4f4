/** The third stage: fits a model, and measures the fit. */
@NullMarked
package org.esscher.internal.calibration;

import org.jspecify.annotations.NullMarked;
