/** Rules that pick weights. */
@NullMarked
package org.esscher.rule;

import org.jspecify.annotations.NullMarked;
