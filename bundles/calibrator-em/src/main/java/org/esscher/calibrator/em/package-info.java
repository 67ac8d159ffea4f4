/** Maximum likelihood on returns alone. */
@NullMarked
package org.esscher.calibrator.em;

import org.jspecify.annotations.NullMarked;
