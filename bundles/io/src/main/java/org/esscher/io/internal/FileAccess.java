package org.esscher.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipException;
import org.esscher.api.InvalidInputException;
import org.esscher.spi.Workers;

/** Atomic writes, and file failures in words. */
public final class FileAccess {
  /** The drafts of the files that this thread is writing together. */
  private static final ThreadLocal<Drafts> UNDER_WAY = new ThreadLocal<>();

  /** The file behind an input that is named "-", on the systems that tell. */
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

  private static final int MOST_LINKS = 40;

  private FileAccess() {}

  /** Produces a file's text. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all, and leaves the writer open. */
    void writeTo(Writer text) throws IOException;
  }

  /**
   * Writes UTF-8 beside the target and then renames it, so that the file is never seen half
   * written. Missing folders are made, and a file that is replaced keeps its mode.
   */
  public static void write(Path file, Content content) {
    together(() -> draft(file, content));
  }

  /** Does some writing on this thread, whose files replace the old ones only if all are whole. */
  public static void together(Runnable writing) {
    if (UNDER_WAY.get() != null) {
      writing.run();
      return;
    }
    try (Drafts drafts = new Drafts()) {
      UNDER_WAY.set(drafts);
      writing.run();
      drafts.commit();
    } finally {
      UNDER_WAY.remove();
    }
  }

  private static void draft(Path file, Content content) {
    try {
      UNDER_WAY.get().add(target(file), content);
    } catch (IOException failure) {
      throw cannot("write", file, failure);
    } catch (UncheckedIOException failure) {
      throw cannot("write", file, Objects.requireNonNull(failure.getCause()));
    }
  }

  /** Returns the place of an output, if a file may be written there. */
  private static Path target(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InvalidInputException(
          "Cannot write %s: it is not an ordinary file. Name a file.".formatted(file));
    }
    // A rename would pass over the protection.
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    return place(file.toAbsolutePath(), MOST_LINKS);
  }

  /** Returns the one path of a file, without links or dots, even if it does not exist yet. */
  private static Path place(Path file, int links) throws IOException {
    Path parent = file.getParent();
    if (parent == null || Files.exists(file)) {
      return file.toRealPath();
    }
    Path folder = place(parent, links);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, folder + " is not a folder");
    }
    Path place = folder.resolve(file.getFileName()).normalize();
    if (!Files.isSymbolicLink(place)) {
      return place;
    }
    if (links == 0) {
      throw new FileSystemException(file.toString(), null, "its links form a loop");
    }
    return place(folder.resolve(Files.readSymbolicLink(place)), links - 1);
  }

  /**
   * Refuses outputs that cannot be written, or would replace an input or each other, by any name.
   */
  public static void refuseOverwriting(List<Path> outputs, Collection<Path> inputs) {
    List<Path> taken = new ArrayList<>();
    inputs.forEach(input -> taken.add(input.toString().equals("-") ? STANDARD_INPUT : input));
    List<Path> targets = new ArrayList<>();
    for (Path output : outputs) {
      if (Files.isDirectory(output)) {
        throw new InvalidInputException("The output " + output + " is a folder. Name a file.");
      }
      try {
        Path target = target(output);
        boolean clashes =
            targets.stream()
                .anyMatch(other -> other.startsWith(target) || target.startsWith(other));
        if (clashes || isAmong(target, taken)) {
          throw new InvalidInputException(
              "The output %s is also an input, or another output. Name another file."
                  .formatted(output));
        }
        targets.add(target);
      } catch (IOException failure) {
        throw cannot("write", output, failure);
      }
    }
  }

  private static boolean isAmong(Path file, List<Path> others) throws IOException {
    for (Path other : others) {
      if (Files.exists(file) && Files.exists(other) && Files.isSameFile(file, other)) {
        return true;
      }
    }
    return false;
  }

  /** Words a failure to read or write a file. */
  public static InvalidInputException cannot(String verb, Path file, IOException failure) {
    // An interrupt closes the channel that was being written, which is no fault of the file.
    Workers.stopIfInterrupted();
    String cause;
    if (failure instanceof NoSuchFileException) {
      cause = "there is no such file. Check the path";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission is denied. Check its owner and mode";
    } else if (failure instanceof ZipException || failure instanceof EOFException) {
      cause = "it is damaged. Copy or save it again";
    } else if (Files.isDirectory(file)) {
      cause = "it is a folder. Name a file";
    } else {
      cause =
          (failure instanceof FileSystemException known && known.getReason() != null
                  ? known.getReason()
                  : failure.getMessage())
              + ". Check the path and the disk";
    }
    return new InvalidInputException("Cannot " + verb + " " + file + ": " + cause + ".", failure);
  }

  /**
   * Deletes an ordinary file, if it is there. A link stays, so that the next write goes where it
   * points.
   */
  public static void delete(Path file) {
    try {
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(file);
      }
    } catch (IOException failure) {
      throw cannot("replace", file, failure);
    }
  }
}
