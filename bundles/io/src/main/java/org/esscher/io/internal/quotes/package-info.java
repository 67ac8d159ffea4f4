/** Reads option files: their layout, then raw quotes, and from those the smiles. */
@NullMarked
package org.esscher.io.internal.quotes;

import org.jspecify.annotations.NullMarked;
