package io.rebarwatch.service.ingest;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** A stored {@link RejectedEvent}. Rows are inserted by SQL, a whole batch of events at a time. */
@Entity
@Table(name = "rejected_event")
class RejectionEntity extends PanacheEntityBase {
  @Id long key;
  UUID origin;
  String document;
}
