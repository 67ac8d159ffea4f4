/** Prices options, and moves a model between its measures. */
@NullMarked
package org.esscher.internal.pricing;

import org.jspecify.annotations.NullMarked;
