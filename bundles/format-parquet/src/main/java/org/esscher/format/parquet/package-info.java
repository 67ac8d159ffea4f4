/** Reads Parquet files. */
@NullMarked
package org.esscher.format.parquet;

import org.jspecify.annotations.NullMarked;
