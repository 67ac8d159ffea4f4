/** How a setting is declared, and those that fill a request. It is no part of the API. */
@NullMarked
@Export(
    attribute =
        "x-friends:=\"org.esscher.backtest,org.esscher.io,org.esscher.run,org.esscher.cli\"")
@ExportTo({"org.esscher.backtest", "org.esscher.io", "org.esscher.run", "org.esscher.cli"})
@Version("1.0.0")
package org.esscher.internal.setting;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
