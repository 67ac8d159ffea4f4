/** Runs backtests on Apache Spark. */
@NullMarked
package org.esscher.spark;

import org.jspecify.annotations.NullMarked;
