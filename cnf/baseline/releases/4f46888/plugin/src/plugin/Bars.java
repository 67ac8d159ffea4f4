package plugin;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.esscher.spi.TableFormat;

/** A table whose first line is a signature, and whose cells are parted by two bars. */
public final class Bars implements TableFormat {
  @Override
  public String id() {
    return "bars";
  }

  @Override
  public boolean recognises(byte[] head) {
    return new String(head, StandardCharsets.US_ASCII).startsWith("BARS\n");
  }

  @Override
  public void scan(Path file, String sheet, Predicate<List<Object>> reader) throws IOException {
    List<String> lines = Files.readAllLines(file);
    for (String line : lines.subList(1, lines.size())) {
      if (!reader.test(List.of((Object[]) line.split("\\|\\|")))) {
        return;
      }
    }
  }
}
