import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the Karaf feature from the product's jars, so that no one lists a plug-in for it. */
final class KarafFeature {
  /** The feature is the service and its plug-ins, without the command line. */
  private static final Set<String> LEFT_OUT = Set.of("esscher-cli", "esscher-testkit", "picocli");

  private static final String FEATURES =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="esscher-%1$s">
        <feature name="esscher" version="%1$s" description="The Esscher service and its plug-ins">
      %2$s  </feature>
      </features>
      """;

  private KarafFeature() {}

  /** Takes the version, a Maven repository that holds the jars, and the file to write. */
  public static void main(String[] arguments) throws IOException {
    Path repository = Path.of(arguments[1]);
    try (Stream<Path> files = Files.walk(repository)) {
      String bundles =
          files
              .filter(file -> file.toString().endsWith(".jar"))
              .map(jar -> Artifact.in(repository.relativize(jar.getParent())))
              .filter(artifact -> !LEFT_OUT.contains(artifact.id()))
              .map(artifact -> "    <bundle>" + artifact.url() + "</bundle>\n")
              .sorted()
              .collect(Collectors.joining());
      Files.writeString(Path.of(arguments[2]), FEATURES.formatted(arguments[0], bundles));
    }
  }

  private record Artifact(String group, String id, String version) {
    /** Reads a folder such as {@code org/esscher/esscher-api/1.0.0}. */
    static Artifact in(Path folder) {
      Path artifact = folder.getParent();
      return new Artifact(
          artifact.getParent().toString().replace(folder.getFileSystem().getSeparator(), "."),
          artifact.getFileName().toString(),
          folder.getFileName().toString());
    }

    String url() {
      return "mvn:" + group + "/" + id + "/" + version;
    }
  }
}
