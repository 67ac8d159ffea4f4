import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** Makes a named module, which exports everything, of a jar that needs only {@code java.base}. */
final class NameModule {
  private static final String DESCRIPTOR = "module-info.class";

  private NameModule() {}

  /** Takes the module's name, its jar, and a folder to work in. */
  public static void main(String[] arguments) throws IOException {
    String name = arguments[0];
    Path jar = Path.of(arguments[1]);
    Path work = Files.createDirectories(Path.of(arguments[2]));
    String declaration =
        ModuleFinder.of(jar).find(name).orElseThrow().descriptor().packages().stream()
            .sorted()
            .map(each -> "exports " + each + ";")
            .collect(Collectors.joining("\n", "open module " + name + " {", "}"));
    Path source = Files.writeString(work.resolve("module-info.java"), declaration);
    String[] options = {
      "--release",
      "17",
      "-Xlint:-module",
      "--patch-module",
      name + "=" + jar,
      "-d",
      work.toString(),
      source.toString()
    };
    if (ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, options) != 0) {
      throw new IllegalStateException("The descriptor of " + name + " does not compile.");
    }
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      Path added =
          Files.write(files.getPath(DESCRIPTOR), Files.readAllBytes(work.resolve(DESCRIPTOR)));
      // The jar's own date keeps the build reproducible.
      FileTime date = Files.getLastModifiedTime(files.getPath("META-INF/MANIFEST.MF"));
      Files.getFileAttributeView(added, BasicFileAttributeView.class).setTimes(date, date, date);
    }
  }
}
