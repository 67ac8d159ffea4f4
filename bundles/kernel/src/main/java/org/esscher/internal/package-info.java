/** What every stage shares. Nothing below this package is part of the API. */
@NullMarked
package org.esscher.internal;

import org.jspecify.annotations.NullMarked;
