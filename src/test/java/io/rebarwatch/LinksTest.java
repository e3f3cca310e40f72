package io.rebarwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the relative links and images of the README and the manual. */
class LinksTest {
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern CODE_SPAN = Pattern.compile("`[^`\n]*`");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)[^)]*\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.+)$");

  @Test
  void everyLinkNamesAFileAndAHeadingThatExist() throws IOException {
    List<String> broken = brokenLinks(Path.of("README.md"));
    for (Path page : pages()) {
      broken.addAll(brokenLinks(page));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageCanBeReachedFromTheIndex() throws IOException {
    Set<Path> unreached = pages();
    removeReachable(Path.of("docs/README.md"), unreached);
    assertThat(unreached).isEmpty();
  }

  /** The good anchors follow GitHub's rules for section links. */
  @Test
  void brokenLinksAreFound(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("page.md"),
            """
            # 1. A member's `max_loss`, or [more](page.md)
            ## Twice
            ## Twice
            [good](#1-a-members-max_loss-or-more) [good](page.md#twice-1) [outside](https://example.org/x)
            [bad](absent.md) ![bad](absent.png) [bad](#twice-2) [bad](page.md#comment) `[code](span.md)`
            ```sh
            # comment [code](block.md)
            ```
            """);
    assertThat(brokenLinks(page))
        .map(link -> link.replace(page + ": ", ""))
        .containsExactly("absent.md", "absent.png", "#twice-2", "page.md#comment");
  }

  private static Set<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      return new HashSet<>(files.filter(file -> file.toString().endsWith(".md")).toList());
    }
  }

  private static void removeReachable(Path page, Set<Path> unreached) throws IOException {
    if (unreached.remove(page)) {
      for (URI link : links(page)) {
        removeReachable(target(page, link), unreached);
      }
    }
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (URI link : links(page)) {
      Path target = target(page, link);
      String anchor = link.getFragment();
      if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
        broken.add(page + ": " + link);
      }
    }
    return broken;
  }

  private static List<URI> links(Path page) throws IOException {
    return LINK.matcher(CODE_SPAN.matcher(prose(page)).replaceAll(""))
        .results()
        .map(link -> URI.create(link.group(1)))
        .filter(link -> !link.isAbsolute())
        .toList();
  }

  private static Path target(Path page, URI link) {
    return link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath()).normalize();
  }

  /** GitHub drops punctuation, puts a hyphen for each space, and numbers repeated headings. */
  private static Set<String> anchors(Path page) throws IOException {
    Map<String, Integer> counts = new HashMap<>();
    Set<String> anchors = new HashSet<>();
    for (String heading : HEADING.matcher(prose(page)).results().map(h -> h.group(1)).toList()) {
      String slug =
          LINK.matcher(heading.strip().toLowerCase(Locale.ROOT))
              .replaceAll("")
              .replaceAll("[^\\p{L}\\p{N}_ -]", "")
              .replace(' ', '-');
      int earlier = counts.merge(slug, 1, Integer::sum) - 1;
      anchors.add(earlier == 0 ? slug : slug + "-" + earlier);
    }
    return anchors;
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
