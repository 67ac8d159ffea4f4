/** Gives a model's laws, at any horizon. */
@NullMarked
package org.esscher.internal.horizon;

import org.jspecify.annotations.NullMarked;
