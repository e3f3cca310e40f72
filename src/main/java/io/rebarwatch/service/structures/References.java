package io.rebarwatch.service.structures;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the structures that a file names by their owners' own ids. One instance serves one file.
 */
public final class References {
  /** Knows no structure, so that every name stands for itself. */
  public static final References NONE = new References(names -> List.of());

  private static final int MOST_NOTES = 5;
  private static final int MOST_REMEMBERED = 50_000;

  /** A defined structure. Its reference is {@linkplain #plain plain}. */
  public record Named(String id, String name, @Nullable String reference) {}

  private final Function<Collection<String>, List<Named>> lookUp;
  private final Map<String, List<Named>> known = new HashMap<>();

  private final SortedMap<String, List<String>> shared = new TreeMap<>();

  References(Function<Collection<String>, List<Named>> lookUp) {
    this.lookUp = lookUp;
  }

  /**
   * The form in which references are compared. Inventories pad theirs with spaces, which pages do
   * not show.
   */
  public static String plain(String reference) {
    return reference.indexOf(' ') < 0 ? reference : reference.strip().replaceAll(" +", " ");
  }

  /** Looks all these up in one query. */
  public void load(Collection<String> texts) {
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    Map<String, List<Named>> found = new HashMap<>();
    texts.stream()
        .filter(References::mayBeName)
        .forEach(text -> found.put(plain(text), new ArrayList<>(1)));
    for (Named structure : lookUp.apply(found.keySet())) {
      Stream.of(structure.id, structure.reference)
          .distinct()
          .map(found::get)
          .filter(Objects::nonNull)
          .forEach(list -> list.add(structure));
    }
    known.putAll(found);
  }

  /** The structures that have this text as their id or their reference. */
  public List<Named> all(String text) {
    if (!mayBeName(text)) {
      return List.of();
    }
    String plain = plain(text);
    if (!known.containsKey(plain)) {
      load(List.of(plain));
    }
    return requireNonNull(known.get(plain));
  }

  private static boolean mayBeName(String text) {
    return !text.isEmpty() && text.length() <= 200 && Texts.isOneLine(text);
  }

  /**
   * The structure that this text means. Throws {@link InvalidInputException} if it could mean
   * several.
   */
  public Optional<Named> find(String text) {
    List<Named> all = all(text);
    if (all.size() <= 1) {
      return all.stream().findAny();
    }
    if (shared.size() < MOST_NOTES && all.stream().anyMatch(one -> one.id.equals(text))) {
      shared.computeIfAbsent(
          text,
          id -> all.stream().map(Named::id).filter(other -> !other.equals(id)).sorted().toList());
    }
    // An id is the only name that a structure without a reference has, so it comes first.
    return Optional.of(
        all.stream()
            .filter(one -> one.id.equals(text))
            .findAny()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "structure",
                        "is %s, which is the reference of %s. Give the id of the one that is meant"
                            .formatted(
                                Texts.quote(text),
                                Figures.some(all.stream().map(Named::id).sorted().toList())))));
  }

  /**
   * On the texts that were taken as an id, although they are also another structure's reference.
   */
  public List<String> notes() {
    return shared.entrySet().stream()
        .map(
            one ->
                "%s is taken as the structure with that id, but is also the reference of %s. If another is meant, give its id, and withdraw this import if it was stored."
                    .formatted(Texts.quote(one.getKey()), Figures.some(one.getValue())))
        .toList();
  }

  /** The id of the structure that this text means, or else the text. */
  public String idOf(String text) {
    return find(text).map(Named::id).orElse(text);
  }
}
