/** What all commands share, and what a door must supply. It is no part of the API. */
@NullMarked
@Export(attribute = "x-friends:=\"org.esscher.cli\"")
@ExportTo({"org.esscher.cli"})
@Version("1.0.0")
package org.esscher.run.internal;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
