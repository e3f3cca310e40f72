package io.rebarwatch.service.assessments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.rebarwatch.service.platform.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** One published version of an assessment, and the versions that repeat it on quiet days. */
@Entity
@Table(name = "assessment_history")
@IdClass(HistoryEntity.Key.class)
class HistoryEntity extends PanacheEntityBase {
  record Key(long structureKey, long version) {}

  @Id long structureKey;
  @Id long version;

  /** The day of its last version. */
  LocalDate day;

  boolean changedAlert;

  /** When each of the following versions was published, in milliseconds since 1970. */
  long[] repeats = {};

  /** The newest row has its document as text, and older ones have it packed. */
  private @Nullable String document;

  private byte @Nullable [] packed;

  static HistoryEntity of(long structureKey, long version, String document) {
    HistoryEntity row = new HistoryEntity();
    row.structureKey = structureKey;
    row.version = version;
    row.document = document;
    return row;
  }

  /** The newest row that begins before this version. */
  static Optional<HistoryEntity> before(long structureKey, long version) {
    return find("structureKey = ?1 and version < ?2 order by version desc", structureKey, version)
        .firstResultOptional();
  }

  long lastVersion() {
    return version + repeats.length;
  }

  /** The document of one of its versions, as it was published. */
  String document(long wanted) {
    String first = document != null ? document : unpacked();
    return wanted == version
        ? first
        : Json.write(
            AssessmentDocument.onQuietDay(
                first, wanted, Instant.ofEpochMilli(repeats[(int) (wanted - version) - 1])));
  }

  /** Compresses the document to under half of what PostgreSQL makes of it. */
  void pack() {
    if (document != null) {
      try (InputStream in =
          new DeflaterInputStream(new ByteArrayInputStream(document.getBytes(UTF_8)))) {
        packed = in.readAllBytes();
        document = null;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private String unpacked() {
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(requireNonNull(packed)))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
