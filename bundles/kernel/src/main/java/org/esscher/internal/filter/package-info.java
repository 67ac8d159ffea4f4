/** The second stage: takes the returns to tomorrow's conditions. */
@NullMarked
package org.esscher.internal.filter;

import org.jspecify.annotations.NullMarked;
