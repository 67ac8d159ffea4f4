/** Reads rates and dividend yields. */
@NullMarked
package org.esscher.io.internal.carry;

import org.jspecify.annotations.NullMarked;
