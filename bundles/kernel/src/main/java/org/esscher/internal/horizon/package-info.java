/** The fourth stage: gives a model's laws. */
@NullMarked
package org.esscher.internal.horizon;

import org.jspecify.annotations.NullMarked;
