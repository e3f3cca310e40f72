package io.rebarwatch.service.assessments;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A structure's current assessment. Only the holder of the structure's claim writes it. */
@Entity
@Table(name = "assessment")
@DynamicUpdate
class AssessmentEntity extends PanacheEntityBase {
  @Id long structureKey;
  long version;
  int revision;
  int modelVersion;
  LocalDate asOf;
  @Nullable LocalDate quietUntil;
  String contentHash;
  String status;
  String headline;
  String members;
  @Nullable String priorityList;
  String priorityKey;
  String priorityReason;
}
