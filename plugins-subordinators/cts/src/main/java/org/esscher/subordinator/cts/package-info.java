/** The classical tempered stable clock. */
@NullMarked
package org.esscher.subordinator.cts;

import org.jspecify.annotations.NullMarked;
