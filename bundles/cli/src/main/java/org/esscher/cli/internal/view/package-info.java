/** Results as text for people. */
@NullMarked
package org.esscher.cli.internal.view;

import org.jspecify.annotations.NullMarked;
