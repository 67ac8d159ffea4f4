/** What all readers share: the user's options, names, titles, and tables of a value by asset. */
@NullMarked
package org.esscher.io.internal.shared;

import org.jspecify.annotations.NullMarked;
