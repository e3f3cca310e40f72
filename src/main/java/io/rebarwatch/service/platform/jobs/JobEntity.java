package io.rebarwatch.service.platform.jobs;

import com.fasterxml.jackson.databind.util.RawValue;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Problem;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A stored job. Its lease and its number of tries are left to the SQL of {@link JobRunner}. */
@Entity
@Table(name = "job")
class JobEntity extends PanacheEntityBase {
  @Id UUID id;
  String kind;
  boolean background;

  /** The request may have 4 MiB, and a client that polls for progress does not need it. */
  @Basic(fetch = FetchType.LAZY)
  String request;

  String requestHash;

  @Enumerated(EnumType.STRING)
  Job.State state = Job.State.RUNNING;

  double progress;
  @Nullable String result;
  @Nullable String problem;
  @Nullable Instant finishedAt;

  Job view() {
    Problem failure = problem == null ? null : Json.read(problem, Problem.class);
    return new Job(
        id,
        state,
        Json.round(progress),
        // A result may run to many megabytes, so it is passed on unparsed.
        result == null ? null : Json.object().rawValueNode(new RawValue(result)),
        failure == null ? null : failure.detail(),
        failure == null ? null : failure.field(),
        failure == null ? 200 : failure.status());
  }
}
