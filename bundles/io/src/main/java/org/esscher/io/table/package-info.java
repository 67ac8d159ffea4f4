/**
 * Turns a text file or a workbook into rows of cells, and cells into dates and numbers. It knows no
 * finance.
 */
@NullMarked
package org.esscher.io.table;

import org.jspecify.annotations.NullMarked;
