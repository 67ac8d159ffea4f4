import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Compares two folders of jars with bnd. No change of version excuses a break. */
final class Baseline {
  private Baseline() {}

  public static void main(String[] folders) throws Exception {
    Map<String, Tree> older = packages(new File(folders[0]));
    Map<String, Tree> newer = packages(new File(folders[1]));
    List<String> breaks = new ArrayList<>();
    older.forEach(
        (name, tree) -> {
          if (newer.containsKey(name)) {
            collect(newer.get(name).diff(tree), name, breaks);
          } else {
            breaks.add(name + ": no longer exported");
          }
        });
    breaks.forEach(System.out::println);
    System.out.println(older.size() + " packages compared, " + breaks.size() + " breaks.");
    System.exit(older.isEmpty() || !breaks.isEmpty() ? 1 : 0);
  }

  private static Map<String, Tree> packages(File folder) throws Exception {
    Map<String, Tree> packages = new TreeMap<>();
    for (File file : folder.listFiles((parent, name) -> name.startsWith("esscher-"))) {
      try (Analyzer analyzer = new Analyzer(new Jar(file))) {
        for (Tree tree : new DiffPluginImpl().tree(analyzer).get("<api>").getChildren()) {
          if (tree.getName().startsWith("org.esscher") && !tree.getName().contains(".internal")) {
            packages.put(tree.getName(), tree);
          }
        }
      }
    }
    return packages;
  }

  /** Descends through the major changes to the members that cause them. */
  private static void collect(Diff diff, String path, List<String> breaks) {
    if (diff.getDelta() != Delta.MAJOR) {
      return;
    }
    int before = breaks.size();
    for (Diff child : diff.getChildren()) {
      if (child.getDelta() == Delta.REMOVED && child.getType() != Type.VERSION) {
        if (isHidden(child.getName(), diff.getOlder())) {
          continue;
        }
        breaks.add(path + ": " + child.getName() + " was removed");
      } else {
        collect(
            child,
            path.equals(diff.getName()) && child.getName().startsWith(path)
                ? child.getName()
                : path + " " + child.getName(),
            breaks);
      }
    }
    if (breaks.size() == before
        && diff.getChildren().stream()
            .noneMatch(child -> isHidden(child.getName(), diff.getOlder()))) {
      breaks.add(path + ": changed in a way that breaks callers or implementers");
    }
  }

  /** A type inside an interface is public, but no user can name it if the interface is not. */
  private static boolean isHidden(String name, Tree parent) {
    return parent.getType() == Type.PACKAGE
        && name.contains("$")
        && parent.get(name.substring(0, name.indexOf('$'))) == null;
  }
}
