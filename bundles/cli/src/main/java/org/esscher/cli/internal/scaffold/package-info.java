/** Writes the projects from which users start their own plug-ins. */
@NullMarked
package org.esscher.cli.internal.scaffold;

import org.jspecify.annotations.NullMarked;
