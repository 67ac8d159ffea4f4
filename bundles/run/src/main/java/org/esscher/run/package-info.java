/** Any command of the command line, as a description and one runner. */
@Export
@Version("1.0.0")
@NullMarked
package org.esscher.run;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
