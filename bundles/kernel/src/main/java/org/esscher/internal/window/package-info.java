/** The first stage: cuts what was known on one day out of a market. */
@NullMarked
package org.esscher.internal.window;

import org.jspecify.annotations.NullMarked;
