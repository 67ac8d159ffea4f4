/** Sets a mandate against a model: its defaults, its benchmark and its mean returns. */
@NullMarked
package org.esscher.internal.mandate;

import org.jspecify.annotations.NullMarked;
