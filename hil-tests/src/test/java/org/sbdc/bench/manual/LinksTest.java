package org.sbdc.bench.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual names only pages, headings and tests that exist. */
class LinksTest {
  private static final Path ROOT = Path.of("..");
  private static final Path INDEX = ROOT.resolve("docs/README.md");

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (String link : found("]\\((?!https?:)([^)\\s]++)\\)", prose(page))) {
        if (!exists(page.getParent(), link.startsWith("#") ? page.getFileName() + link : link)) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageThatAMessageOrAnExampleNamesExists() throws IOException {
    List<String> named = new ArrayList<>();
    for (Path file : files(".*/(src/main|src/deb|examples)/.*\\.(java|js|yaml|py|sh|service)")) {
      named.addAll(found("(docs/[\\w-]++\\.md(?:#[\\w-]++)?)", Files.readString(file)));
    }
    assertThat(named)
        .isNotEmpty()
        .allSatisfy(link -> assertThat(exists(ROOT, link)).as(link).isTrue());
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    String index = Files.readString(INDEX);
    assertThat(files("\\.\\./docs/(?!README).*\\.md"))
        .isNotEmpty()
        .allSatisfy(page -> assertThat(index).contains("](" + page.getFileName() + ")"));
  }

  @Test
  void everyTestThatTheManualNamesExists() throws IOException {
    List<Path> tests = files(".*/src/test/.*Test\\.java");
    List<String> named = new ArrayList<>();
    for (Path page : pages()) {
      named.addAll(found("`(\\w+Test(?:\\.\\w++)?)`", Files.readString(page)));
    }
    List<String> missing = new ArrayList<>();
    for (String name : named) {
      String[] parts = name.split("\\.", 2);
      boolean there = false;
      for (Path test : tests) {
        there |=
            test.endsWith(parts[0] + ".java")
                && (parts.length == 1 || Files.readString(test).contains("void " + parts[1] + "("));
      }
      if (!there) {
        missing.add(name);
      }
    }
    assertThat(named).isNotEmpty();
    assertThat(missing).isEmpty();
  }

  private static boolean exists(Path folder, String link) throws IOException {
    String[] parts = link.split("#", 2);
    Path file = folder.resolve(parts[0]);
    return Files.exists(file) && (parts.length == 1 || anchors(file).contains(parts[1]));
  }

  /** As GitHub makes them of headings. */
  private static List<String> anchors(Path page) throws IOException {
    return found("(?m)^#++ (.*)", prose(page)).stream()
        .map(
            heading ->
                heading
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\d _-]", "")
                    .replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<Path> pages() throws IOException {
    return files("\\.\\./(README|(docs|examples)/.*)\\.md");
  }

  private static List<Path> files(String pattern) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String top :
        List.of(
            "README.md",
            "docs",
            "examples",
            "firmware/core/src",
            "firmware/board/src",
            "mqtt/src",
            "ground-station/src",
            "hil-tests/src")) {
      try (Stream<Path> all = Files.walk(ROOT.resolve(top))) {
        all.filter(file -> file.toString().replace('\\', '/').matches(pattern)).forEach(files::add);
      }
    }
    return files;
  }
}
