/** Reads the workbooks of Excel 97 to 2003. */
@NullMarked
package org.esscher.format.xls;

import org.jspecify.annotations.NullMarked;
