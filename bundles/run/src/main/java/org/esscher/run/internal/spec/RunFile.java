package org.esscher.run.internal.spec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.internal.FileAccess;
import org.esscher.run.internal.CommonSettings;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads a run file. Only this class knows TOML's library, so other runs never load it. */
final class RunFile {
  private static final int MOST_MEGABYTES = 1;

  private RunFile() {}

  static Spec addTo(Spec base, Path file) {
    TomlTable table = parse(file);
    Path folder = file.resolveSibling("");
    Spec spec = base;
    List<String> others = new ArrayList<>();
    List<Path> spared = new ArrayList<>();
    for (Map.Entry<String, Object> entry : table.entrySet()) {
      String key = entry.getKey();
      String line = lineOf(key, table, file);
      Optional<Setting<?>> setting = base.command().find(key);
      if (key.equals(CommonSettings.CONFIG.key())) {
        throw new InvalidInputException(
            line + ": A run file cannot name another. Put all settings into one.");
      } else if (setting.isPresent()) {
        checkMembers(setting.get(), entry.getValue(), file);
        spec = spec.with(setting.get(), plain(entry.getValue()), folder, line + ", " + key);
      } else if (keysOfAllCommands().contains(key)) {
        others.add(key);
        spared.addAll(filesIn(plain(entry.getValue()), folder));
      } else {
        throw new InvalidInputException(line + ": " + base.unknown(key, keysOfAllCommands()));
      }
    }
    List<Remark> notes = new ArrayList<>();
    for (String key : others) {
      String text = "%s: %s does not use %s.".formatted(file, base.command().name(), key);
      notes.add(Remark.note("unused-setting", text).on(key));
    }
    return others.isEmpty() ? spec : new Spec(spec.command(), spec.values(), notes, spared);
  }

  /** Any text that names a file is taken for one, since only another command knows its type. */
  private static List<Path> filesIn(Object value, Path folder) {
    try {
      return Types.PATH.list(Type.Arity.SEVERAL).read(value, folder).stream()
          .filter(Files::isRegularFile)
          .toList();
    } catch (InvalidInputException noPath) {
      return List.of();
    }
  }

  private static List<String> keysOfAllCommands() {
    return Commands.NAMES.stream().flatMap(name -> Commands.named(name).keys().stream()).toList();
  }

  private static String lineOf(String key, TomlTable table, Path file) {
    return file + ", line " + Objects.requireNonNull(table.inputPositionOf(List.of(key))).line();
  }

  /** Refuses a bad value by name with its own line, and not with that of its heading. */
  private static void checkMembers(Setting<?> setting, Object value, Path file) {
    if (setting.type().kind() != Type.Kind.STRUCTURE && value instanceof TomlTable table) {
      for (Map.Entry<String, Object> each : table.entrySet()) {
        String place = lineOf(each.getKey(), table, file) + ", " + setting.key();
        Values.NONE.with(setting, Map.of(each.getKey(), plain(each.getValue())), file, place);
      }
    }
  }

  private static TomlTable parse(Path file) {
    try {
      // A pipe could not be read again by a framework that this run starts.
      if (Files.size(file) > MOST_MEGABYTES << 20 || !Files.isRegularFile(file)) {
        throw new InvalidInputException(
            "%s is no ordinary file of at most %s MB. Check that it is the run file."
                .formatted(file, MOST_MEGABYTES));
      }
      TomlParseResult table = Toml.parse(text(Files.readAllBytes(file)));
      if (table.hasErrors()) {
        TomlParseError first = table.errors().get(0);
        throw new InvalidInputException(
            "%s, line %s: This is not valid TOML: %s. Write key = value, with text in quotes and a Windows path in single ones."
                .formatted(file, first.position().line(), first.getMessage()));
      }
      return table;
    } catch (CharacterCodingException foreign) {
      throw new InvalidInputException(file + " is not text in UTF-8. Save it as that.", foreign);
    } catch (IOException failure) {
      throw FileAccess.cannot("read", file, failure);
    }
  }

  /** Editors on Windows begin a file with a byte order mark, and PowerShell writes UTF-16. */
  private static String text(byte[] bytes) throws CharacterCodingException {
    boolean wide = bytes.length > 0 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
    Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    return charset
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes))
        .toString()
        .replaceFirst("^\uFEFF", "");
  }

  private static Object plain(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(RunFile::plain).toList();
    } else if (value instanceof TomlTable table) {
      Map<String, Object> members = new LinkedHashMap<>();
      table.entrySet().forEach(each -> members.put(each.getKey(), plain(each.getValue())));
      return members;
    }
    return value;
  }
}
