/** The last stage: measures the risk of weights. */
@NullMarked
package org.esscher.internal.appraisal;

import org.jspecify.annotations.NullMarked;
