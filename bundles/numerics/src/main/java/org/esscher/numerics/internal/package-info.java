/**
 * How Esscher's own bundles write numbers, and what the readers and the kernel both check. It is no
 * part of the API.
 */
@NullMarked
@Export(
    attribute =
        "x-friends:=\"org.esscher.kernel,org.esscher.backtest,org.esscher.io,org.esscher.report,org.esscher.run,org.esscher.cli\"")
@ExportTo({
  "org.esscher.kernel",
  "org.esscher.backtest",
  "org.esscher.io",
  "org.esscher.report",
  "org.esscher.run",
  "org.esscher.cli"
})
@Version("1.0.0")
package org.esscher.numerics.internal;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
