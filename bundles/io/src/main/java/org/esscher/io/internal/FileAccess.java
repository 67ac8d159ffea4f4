package org.esscher.io.internal;

import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.ZipException;
import org.esscher.api.InvalidInputException;
import org.esscher.spi.Workers;

/** Atomic writes, and file failures in words. */
public final class FileAccess {
  private FileAccess() {}

  /** Produces a file's text. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all, and leaves the writer open. */
    void writeTo(Writer text) throws IOException;
  }

  /**
   * Writes UTF-8 beside the target and then renames it, so that the file is never seen half
   * written. Missing folders are made.
   */
  public static void write(Path file, Content content) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        throw new InvalidInputException(
            "Cannot write " + file + ": it is not an ordinary file. Name a file.");
      }
      Path draft = target.resolveSibling(".esscher-" + UUID.randomUUID() + ".tmp");
      Files.createDirectories(draft.getParent());
      try {
        try (FileChannel channel =
            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          Writer text = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8));
          content.writeTo(text);
          text.flush();
          channel.force(false);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException failure) {
      throw cannot("write", file, failure);
    } catch (UncheckedIOException failure) {
      throw cannot("write", file, Objects.requireNonNull(failure.getCause()));
    }
  }

  /** Refuses an output that is one of the inputs, by any name. */
  public static void refuseOverwriting(Path output, Collection<Path> inputs) {
    if (Files.isDirectory(output)) {
      throw new InvalidInputException("The output " + output + " is a folder. Name a file.");
    }
    for (Path input : inputs) {
      try {
        if (output.equals(input)
            || (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input))) {
          throw new InvalidInputException(
              "The output " + output + " is also an input, or another output. Name another file.");
        }
      } catch (IOException failure) {
        throw cannot("read", input, failure);
      }
    }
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
