package org.esscher.io.table;

import java.nio.charset.Charset;
import java.util.Optional;

/**
 * What the user has said of how files are written. What is empty is found from the file.
 *
 * @param encoding the character set of text files without a byte-order mark
 * @param decimalMark the point or the comma
 * @param dateOrder {@code dmy}, {@code mdy} or {@code ymd}
 */
public record Dialect(
    Optional<Charset> encoding, Optional<Character> decimalMark, Optional<String> dateOrder) {}
