package io.rebarwatch.service.imports.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A table, and where its header is.
 *
 * @param above the last row with any text before the header
 * @param below up to two rows with any text after it
 * @param score what the {@link HeaderScorer} gave the header
 */
public record Table(Lines lines, Line header, @Nullable Line above, List<Line> below, int score) {
  /** The least score of a header that has every column needed. */
  public static final int COMPLETE = 10_000;

  static final int ROWS_SEARCHED = 200;

  /** Scores a row as the header of one kind of table. */
  @FunctionalInterface
  public interface HeaderScorer {
    /** How many headings of this row are known, plus {@link #COMPLETE} if they suffice. */
    int score(Line line);
  }

  /** The first complete header, or failing that the likeliest; nothing if all rows are blank. */
  static Optional<Table> find(Lines lines, HeaderScorer scorer) {
    Search search = new Search(lines, scorer);
    lines.read(search);
    return Optional.ofNullable(search.best);
  }

  public boolean isComplete() {
    return score >= COMPLETE;
  }

  private static final class Search implements Predicate<Line> {
    private final Lines lines;
    private final HeaderScorer scorer;
    private @Nullable Table best;
    private @Nullable Line previous;
    private int seen;

    Search(Lines lines, HeaderScorer scorer) {
      this.lines = lines;
      this.scorer = scorer;
    }

    @Override
    public boolean test(Line line) {
      if (line.isBlank()) {
        return true;
      }
      if (best != null && best.below.size() < 2) {
        best.below.add(line);
      }
      if (best != null && best.isComplete()) {
        return best.below.size() < 2;
      }
      int score = scorer.score(line);
      if (best == null || score > best.score) {
        best = new Table(lines, line, previous, new ArrayList<>(), score);
      }
      previous = line;
      return ++seen < ROWS_SEARCHED || best.isComplete();
    }
  }
}
