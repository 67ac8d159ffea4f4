/** Text that the pages and the command line share. It is no part of the API. */
@NullMarked
@Export(attribute = "x-friends:=\"org.esscher.run,org.esscher.cli\"")
@ExportTo({"org.esscher.run", "org.esscher.cli"})
@Version("1.0.0")
package org.esscher.report.internal;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
