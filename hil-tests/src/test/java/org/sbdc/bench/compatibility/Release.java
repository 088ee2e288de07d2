package org.sbdc.bench.compatibility;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The releases, oldest first, each as a built checkout. Skips the test where they are not built.
 */
public enum Release {
  FIRST("0270255"),
  SECOND("a6da2ec");

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  /** The command that runs its {@code sbdc}. */
  public List<String> sbdc() {
    return List.of(folder().resolve("sbdc").toString());
  }

  /** Its own jars and its libraries. */
  public List<Path> jars() throws IOException {
    return find(".launcher", ".*/home-[^/]*/lib/[^/]*\\.jar");
  }

  /** The example scenarios that need no plug-in and no other program. */
  List<Path> examples() throws IOException {
    return find("examples", ".*/examples/(paper/|robots/)?[^/]*\\.yaml");
  }

  public Path folder() {
    String releases = System.getenv("SBDC_RELEASES");
    assumeTrue(
        releases != null, "The releases are not built: export SBDC_RELEASES=$(.ci/build-releases)");
    return Path.of(releases, "release-" + commit).toAbsolutePath();
  }

  private List<Path> find(String under, String regex) throws IOException {
    try (Stream<Path> files = Files.walk(folder().resolve(under))) {
      return files.filter(file -> file.toString().matches(regex)).sorted().toList();
    }
  }

  @Override
  public String toString() {
    return commit;
  }
}
