/** The double calibration: one model fitted to returns and option quotes together. */
@NullMarked
package org.esscher.calibrator.joint;

import org.jspecify.annotations.NullMarked;
