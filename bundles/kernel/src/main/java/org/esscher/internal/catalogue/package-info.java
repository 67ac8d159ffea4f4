/** Finds, admits and configures plug-ins. It is no part of the API. */
@NullMarked
@Export(attribute = "x-friends:=\"org.esscher.io,org.esscher.osgi\"")
@ExportTo({"org.esscher.io", "org.esscher.osgi"})
@Version("1.0.0")
package org.esscher.internal.catalogue;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
