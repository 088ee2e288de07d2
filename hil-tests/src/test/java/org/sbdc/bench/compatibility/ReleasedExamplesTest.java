package org.sbdc.bench.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sbdc.bench.Ran;

/** Runs each release's examples on its bench and on today's. {@code -Drounds=N} shortens them. */
@Tag("slow")
class ReleasedExamplesTest {
  @TempDir Path work;

  @ParameterizedTest
  @EnumSource
  void eachGivesTheSameResultAndItsOldRecordingReplays(Release release) throws Exception {
    Path log = work.resolve("release.log");
    Process released =
        new ProcessBuilder(
                Stream.concat(release.sbdc().stream(), bench("then", release.examples()).stream())
                    .toList())
            .redirectError(log.toFile())
            .redirectOutput(work.resolve("release.json").toFile())
            .start();
    Ran today;
    try {
      today =
          Ran.sbdc(
              bench("now", release == Release.FIRST ? skippingOnBadLinks() : release.examples())
                  .toArray());
      released.waitFor();
    } finally {
      released.destroyForcibly();
    }
    assertThat(today.status()).as(today.err()).isEqualTo(released.exitValue());
    assertThat(work.resolve("then").toFile().list())
        .as(Files.readString(log))
        .hasSameSizeAs(release.examples());

    SoftAssertions each = new SoftAssertions();
    Iterator<JsonNode> earlier =
        new ObjectMapper().readTree(work.resolve("release.json").toFile()).get("runs").iterator();
    for (JsonNode run : today.json().get("runs")) {
      String name = run.get("name").asText();
      Path then = work.resolve("then").resolve(name);
      Path now = work.resolve("now").resolve(name);
      JsonNode before = earlier.next();
      Ran replay = Ran.sbdc("replay", then, "--json");
      boolean drives = run.has("closest_m");
      each.assertThat(replay.out())
          .as("the replay of %s %s", name, replay.err())
          .contains(drives ? "\"law_changed\":\"" : "\"exact\":true", "\"ending\":\"whole\"");
      if (drives) {
        closesAsSoon(run, before, each);
      } else {
        each.assertThat(
                Files.mismatch(then.resolve("trajectory.csv"), now.resolve("trajectory.csv")))
            .as("the first byte that differs in the trajectory of %s", name)
            .isEqualTo(-1);
      }
    }
    each.assertAll();
  }

  /** Today's body steers differently, so robots that drive are held to their result alone. */
  private static void closesAsSoon(JsonNode run, JsonNode before, SoftAssertions each) {
    String name = run.get("name").asText();
    each.assertThat(run.get("verdict").asText())
        .as("the verdict of %s", name)
        .isIn(before.get("verdict").asText(), "consensus");
    if (before.path("in_place_s").isNumber()) {
      each.assertThat(run.get("in_place_s").asDouble(Double.POSITIVE_INFINITY))
          .as("the time until %s is in place", name)
          .isLessThanOrEqualTo(1.25 * before.get("in_place_s").asDouble());
    }
  }

  /** The first release never waited for a lost frame. */
  private List<Path> skippingOnBadLinks() throws IOException {
    List<Path> examples = new ArrayList<>();
    for (Path example : Release.FIRST.examples()) {
      String text = Files.readString(example);
      examples.add(
          text.contains("network:")
              ? Files.writeString(work.resolve(example.getFileName()), text + "late_frames: skip\n")
              : example);
    }
    return examples;
  }

  private List<String> bench(String folder, List<Path> examples) {
    List<String> words = new ArrayList<>(List.of("bench", "--broker", "memory", "--json"));
    words.addAll(List.of("--out", work.resolve(folder).toString()));
    if (System.getProperty("rounds") != null) {
      words.addAll(List.of("--rounds", System.getProperty("rounds")));
    }
    examples.forEach(file -> words.add(file.toString()));
    return words;
  }
}
