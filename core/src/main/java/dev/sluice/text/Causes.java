package dev.sluice.text;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Says why something failed, where the JDK's message would give only a file's name. */
public final class Causes {
  private Causes() {}

  public static String describe(Throwable failure) {
    String message = failure.getMessage();
    if (failure instanceof FileSystemException
        && ((FileSystemException) failure).getReason() == null) {
      return message + ": " + reasonOf(failure);
    }
    return message == null ? failure.toString() : message;
  }

  /** The same, with the file's name if the message lacks it. */
  public static String describe(Throwable failure, Path file) {
    String description = describe(failure);
    return description.contains(file.toString()) ? description : file + ": " + description;
  }

  /** Whether it, or anything that led to it, is of that kind. */
  public static boolean has(@Nullable Throwable failure, Class<? extends Throwable> kind) {
    return failure != null && (kind.isInstance(failure) || has(failure.getCause(), kind));
  }

  private static String reasonOf(Throwable failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "already exists";
    }
    return failure instanceof NotDirectoryException
        ? "not a directory"
        : failure.getClass().getSimpleName();
  }
}
