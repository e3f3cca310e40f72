package io.rebarwatch.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Results change only with the model version. The expected ones are that version's record. */
class ResultsIT {
  private static final String RECORD = "record them as docs/developing/releases.md says";

  @Test
  void resultsAreThoseRecordedForThisModelVersion() {
    int version = Release.packagedModelVersion();
    Path file = Results.file(version);
    assertThat(file).as("Model version %d has no results yet: " + RECORD, version).exists();
    assertThat(Differences.toSixDigits(Fixtures.json(Release.read(file)), Results.collect()))
        .as("Results changed. If that is meant, raise a released model version, and " + RECORD)
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("io.rebarwatch.release.Release#all")
  void releasedResultsAreNotRecordedAgain(Release release) {
    assertThat(Release.sha256(Results.file(release.modelVersion())))
        .as("The results of model version %d are released", release.modelVersion())
        .isEqualTo(release.json("release.json").get("resultsSha256").asText());
    assertThat(Release.packagedModelVersion()).isGreaterThanOrEqualTo(release.modelVersion());
  }
}
