/** How Esscher's own bundles write files and load their libraries. It is no part of the API. */
@NullMarked
@Export(
    attribute =
        "x-friends:=\"org.esscher.report,org.esscher.run,org.esscher.cli,org.esscher.format.parquet,org.esscher.format.xls\"")
@ExportTo({
  "org.esscher.report",
  "org.esscher.run",
  "org.esscher.cli",
  "org.esscher.format.parquet",
  "org.esscher.format.xls"
})
@Version("1.0.0")
package org.esscher.io.internal;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
