package io.rebarwatch.service.structures;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A structure's id, and the parts of its current definition that queries need. */
@Entity
@Table(name = "structure")
class StructureEntity extends PanacheEntityBase {
  @Id long key;
  String id;
  int revision;
  @Nullable String name;
  @Nullable LocalDate builtOn;
  String @Nullable [] memberIds;
  @Nullable Instant archivedAt;
  @Nullable String archivedBy;

  boolean hasMembers() {
    return memberIds != null && memberIds.length > 0;
  }

  boolean isDefined() {
    return revision > 0 && archivedAt == null;
  }
}
