package io.rebarwatch.service.imports;

import jakarta.persistence.EnumeratedValue;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An import, as it is listed. Its counts are those of its answer, and 0 until it is complete.
 *
 * @param removed how many events went when it was withdrawn or undone
 * @param shared how many stayed then, since other imports had supplied them too
 * @param sharedWith those imports
 * @param refusalsKept true if it has refused rows that have not been dismissed
 */
public record ImportRecord(
    UUID importId,
    @Nullable String name,
    State state,
    Instant importedAt,
    @Nullable String importedBy,
    long accepted,
    long duplicates,
    long parked,
    long skipped,
    long rejectedCount,
    @Nullable Instant withdrawnAt,
    @Nullable String withdrawnBy,
    long removed,
    long shared,
    List<UUID> sharedWith,
    boolean refusalsKept) {
  /** An import that breaks off goes from RUNNING through UNDOING to FAILED. */
  public enum State {
    RUNNING,
    COMPLETE,
    WITHDRAWING,
    WITHDRAWN,
    UNDOING,
    FAILED;

    @EnumeratedValue final String inDatabase = name().toLowerCase(Locale.ROOT);
  }
}
