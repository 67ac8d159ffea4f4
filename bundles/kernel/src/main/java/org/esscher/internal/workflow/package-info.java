/** Leads a request through the stages, and holds the policies between them. */
@NullMarked
package org.esscher.internal.workflow;

import org.jspecify.annotations.NullMarked;
