/** Finds, admits and configures plug-ins. */
@NullMarked
package org.esscher.internal.catalogue;

import org.jspecify.annotations.NullMarked;
