/** Self-contained HTML reports, which open offline. */
@Export
@Version("1.2.0")
@NullMarked
package org.esscher.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
