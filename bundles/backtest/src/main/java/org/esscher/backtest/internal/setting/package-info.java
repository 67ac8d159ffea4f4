/** The settings that fill a study. It is no part of the API. */
@NullMarked
@Export(attribute = "x-friends:=\"org.esscher.run\"")
@ExportTo({"org.esscher.run"})
@Version("1.0.0")
package org.esscher.backtest.internal.setting;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
