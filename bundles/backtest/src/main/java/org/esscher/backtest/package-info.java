/**
 * Rolling studies: describe a {@link org.esscher.backtest.Study}, run it, and evaluate the result.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.esscher.backtest;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
