package io.rebarwatch.service.imports;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.Formula;
import org.jspecify.annotations.Nullable;

/** A stored import. Only changed columns are written, because SQL renews its lease meanwhile. */
@Entity
@Table(name = "import")
@DynamicUpdate
class ImportEntity extends PanacheEntityBase {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  int key;

  UUID id;
  @Nullable String name;

  @Enumerated(EnumType.STRING)
  ImportRecord.State state = ImportRecord.State.RUNNING;

  Instant importedAt = Instant.now();
  @Nullable String importedBy;
  Instant aliveAt = Instant.now();
  long accepted;
  long duplicates;
  long parked;
  long skipped;
  long rejected;
  @Nullable Instant withdrawnAt;
  @Nullable String withdrawnBy;
  long removed;
  boolean pruned;
  long shared;
  UUID[] sharedWith = {};

  /** True if refused rows are stored. They are too large to load with every import. */
  @Formula("refusals is not null")
  boolean refusalsKept;

  ImportRecord view() {
    return new ImportRecord(
        id,
        name,
        state,
        importedAt,
        importedBy,
        accepted,
        duplicates,
        parked,
        skipped,
        rejected,
        withdrawnAt,
        withdrawnBy,
        removed,
        shared,
        List.of(sharedWith),
        refusalsKept);
  }
}
