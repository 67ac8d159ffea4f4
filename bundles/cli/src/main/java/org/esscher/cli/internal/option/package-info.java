/** The groups of flags that commands share. */
@NullMarked
package org.esscher.cli.internal.option;

import org.jspecify.annotations.NullMarked;
