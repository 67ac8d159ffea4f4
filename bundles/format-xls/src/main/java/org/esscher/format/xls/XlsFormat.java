package org.esscher.format.xls;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.esscher.io.internal.PrivateLibrary;
import org.esscher.spi.TableFormat;

/**
 * Reads the workbooks of Excel 97 to 2003. The library that does it is loaded with the first such
 * file.
 */
@ServiceProvider(value = TableFormat.class, resolution = Resolution.OPTIONAL)
public class XlsFormat implements TableFormat {
  /** Makes the plug-in. */
  public XlsFormat() {}

  @Override
  public String id() {
    return "xls";
  }

  @Override
  public String description() {
    return "The workbooks of Excel 97 to 2003";
  }

  @Override
  public boolean recognises(byte[] head) {
    return HexFormat.of().formatHex(head).startsWith("d0cf11e0");
  }

  @Override
  public List<String> sheets(Path file) throws IOException {
    return Loaded.READER.sheets(file);
  }

  @Override
  public void scan(Path file, String sheet, Predicate<List<Object>> reader) throws IOException {
    Loaded.READER.scan(file, sheet, reader);
  }

  private static final class Loaded {
    private static final TableFormat READER = PrivateLibrary.format(new XlsFormat(), "XlsReader");
  }
}
