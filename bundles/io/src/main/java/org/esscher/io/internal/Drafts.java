package org.esscher.io.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;

/**
 * Hidden files that replace their targets once all of them are whole. None outlives a failure, or a
 * signal that ends the program.
 */
final class Drafts implements AutoCloseable {
  private static final Set<StandardOpenOption> NEW =
      Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);

  private final List<Draft> drafts = new ArrayList<>();
  private final Thread onExit = new Thread(this::discard, "esscher-drafts");
  private boolean discarded;

  private record Draft(Path file, Path target) {}

  Drafts() {
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // A program may save its work from a shutdown hook of its own, which runs to its end.
    }
  }

  /** Writes UTF-8 beside a target, whose path holds no link. Missing folders are made. */
  void add(Path target, FileAccess.Content content) throws IOException {
    try (FileChannel channel = open(target)) {
      Writer text = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8));
      content.writeTo(text);
      text.flush();
      channel.force(false);
    }
  }

  private synchronized FileChannel open(Path target) throws IOException {
    stopIfDiscarded();
    Path file = target.resolveSibling(".esscher-" + UUID.randomUUID() + ".tmp");
    Files.createDirectories(file.getParent());
    drafts.add(new Draft(file, target));
    if (!hasMode(target)) {
      return FileChannel.open(file, NEW);
    }
    // The draft of a private file must not be open to others, even for a moment.
    return FileChannel.open(
        file,
        NEW,
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }

  /**
   * Puts each draft in its target's place. An exit waits for that, so it never mixes old and new.
   */
  synchronized void commit() {
    stopIfDiscarded();
    for (Draft draft : drafts) {
      try {
        if (hasMode(draft.target())) {
          copyAccess(draft.target(), draft.file());
        }
        Files.move(draft.file(), draft.target(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException failure) {
        throw FileAccess.cannot("write", draft.target(), failure);
      }
    }
    drafts.clear();
  }

  private static boolean hasMode(Path file) {
    return Files.exists(file)
        && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView fresh = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    try {
      fresh.setPermissions(old.permissions());
      fresh.setGroup(old.group());
      fresh.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away, and some mounts have one mode for all of their files.
    }
  }

  private void stopIfDiscarded() {
    if (discarded) {
      throw new CancellationException("The program was stopped, so its files stay as they were.");
    }
  }

  private synchronized void discard() {
    discarded = true;
    for (Draft draft : drafts) {
      try {
        Files.deleteIfExists(draft.file());
      } catch (IOException stuck) {
        // The failure that brought us here is the one to report.
      }
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook has nothing left to do.
    }
  }
}
