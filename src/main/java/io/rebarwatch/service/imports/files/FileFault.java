package io.rebarwatch.service.imports.files;

import io.rebarwatch.service.platform.web.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a whole file is refused. Nothing of it has been stored. */
public final class FileFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final @Nullable String option;
  private transient List<ColumnSummary> columns = List.of();

  private FileFault(int status, @Nullable String option, String message) {
    super(message);
    this.status = status;
    this.option = option;
  }

  /** A fault that only another file can cure. */
  public static FileFault of(String message) {
    return new FileFault(400, null, message);
  }

  /** An ambiguity or an omission that the named option of the request resolves. */
  public static FileFault settledBy(String option, String message) {
    return new FileFault(400, option, message);
  }

  public static FileFault tooLarge(String message) {
    return new FileFault(413, null, message);
  }

  /** Adds the file's columns, from which the sender can choose an option. */
  public FileFault withColumns(List<ColumnSummary> found) {
    columns = found;
    return this;
  }

  /** Empty if the fault came before any header was found. */
  public List<ColumnSummary> columns() {
    return columns;
  }

  /** The option that settles it, if one does. */
  public @Nullable String option() {
    return option;
  }

  public Problem problem() {
    return Problem.of(status, String.valueOf(getMessage()), option);
  }
}
