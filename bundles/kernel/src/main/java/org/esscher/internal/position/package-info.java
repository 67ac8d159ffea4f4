/** Values a book once, into instruments that know their value in any scenario. */
@NullMarked
package org.esscher.internal.position;

import org.jspecify.annotations.NullMarked;
