/** The Java half of the Python package, which calls these classes by name. */
@NullMarked
package org.esscher.run.internal.python;

import org.jspecify.annotations.NullMarked;
