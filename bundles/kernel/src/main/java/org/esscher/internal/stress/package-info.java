/** What holdings would do under a shock, or in a past period. */
@NullMarked
package org.esscher.internal.stress;

import org.jspecify.annotations.NullMarked;
