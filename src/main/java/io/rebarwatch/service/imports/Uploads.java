package io.rebarwatch.service.imports;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.TableFile;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts request bodies in temporary files, a few at a time, so that each can be read twice. */
@Singleton
public class Uploads {
  private static final int MOST_AT_A_TIME = 4;
  private static final long MOST_MIB = 512;
  private static final String PREFIX = "rebarwatch-import-";

  private final Semaphore slots = new Semaphore(MOST_AT_A_TIME);

  /** Runs the work once the whole body has arrived. */
  public <T> T with(InputStream body, HttpHeaders headers, Function<TableFile, T> work) {
    String stated = requireNonNullElse(headers.getHeaderString(HttpHeaders.CONTENT_LENGTH), "");
    long length = stated.matches("\\d{1,18}") ? Long.parseLong(stated) : -1;
    checkSize(length);
    if (requireNonNullElse(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), "")
        .startsWith("multipart/")) {
      throw new ProblemException(
          415,
          "Send the file itself as the body, not a form that holds it: with curl, use --data-binary @FILE.");
    }
    if (!slots.tryAcquire()) {
      throw new ProblemException(
          429,
          MOST_AT_A_TIME
              + " files are being imported, which is the limit. Send this one again in a moment.");
    }
    try {
      Path spool = Files.createTempFile(PREFIX + ProcessHandle.current().pid() + "-", ".tmp");
      try (TableFile file = new TableFile(spool)) {
        copy(body, length, spool);
        return work.apply(file);
      } finally {
        Files.deleteIfExists(spool);
      }
    } catch (IOException e) {
      Log.error("An upload could not be written to the temporary folder", e);
      throw new ProblemException(
          507,
          "The service has no room for the file in its temporary folder. Send a smaller one, or tell its operator.");
    } finally {
      slots.release();
    }
  }

  private static void copy(InputStream body, long statedLength, Path spool) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long copied = 0;
    try (OutputStream out = Files.newOutputStream(spool)) {
      for (int count = read(body, buffer); count >= 0; count = read(body, buffer)) {
        copied += count;
        checkSize(copied);
        out.write(buffer, 0, count);
      }
    }
    if (copied < statedLength) {
      throw brokenOff();
    }
  }

  private static int read(InputStream body, byte[] buffer) {
    try {
      return body.read(buffer);
    } catch (IOException e) {
      throw brokenOff();
    }
  }

  private static FileFault brokenOff() {
    return FileFault.of(
        "The upload broke off before its end, and nothing of it was stored. Send it again.");
  }

  private static void checkSize(long bytes) {
    if (bytes > MOST_MIB << 20) {
      throw FileFault.tooLarge("A file may have at most " + MOST_MIB + " MiB. Split it.");
    }
  }

  /**
   * Deletes the temporary files of killed processes. In a container, the killed process had the
   * same process id as this one.
   */
  void clearLeftovers(@Observes StartupEvent event) {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of(System.getProperty("java.io.tmpdir")), PREFIX + "*.tmp")) {
      for (Path file : files) {
        Matcher name =
            Pattern.compile(PREFIX + "(\\d{1,18})-.*").matcher(file.getFileName().toString());
        if (name.matches()
            && ProcessHandle.of(Long.parseLong(name.group(1)))
                .filter(owner -> !owner.equals(ProcessHandle.current()))
                .isEmpty()) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException e) {
      Log.warn("Old uploads could not be deleted from the temporary folder: " + e);
    }
  }
}
