package org.sbdc.bench.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.station.cli.Sbdc;

/** Types the tutorial's commands into one shell, and holds what they print against the page. */
@Tag("slow")
class TutorialTest {
  private static final Pattern STEP =
      Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)\n```)?");
  private static final String NEXT = "=== next step ===";

  @TempDir Path home;

  @Test
  void eachCommandPrintsWhatThePageShows() throws Exception {
    Path clone = Files.createDirectory(home.resolve("clone"));
    program(
        clone.resolve("sbdc"),
        "'%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' %s"
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("java.class.path"),
                Sbdc.class.getName()));
    if (System.getenv("SBDC_PYTHON") != null) {
      program(clone.resolve("python3"), "\"$SBDC_PYTHON\"");
    }
    assumeTrue(
        succeeds(clone, "PATH=$PWD:$PATH python3 -c 'import matplotlib, pandas'"),
        "needs Python with pandas and matplotlib");
    List<MatchResult> steps =
        STEP.matcher(Files.readString(Path.of("../docs/tutorial.md"))).results().toList();

    boolean succeeded =
        succeeds(
            clone,
            steps.stream()
                .map(step -> step.group(1))
                .collect(Collectors.joining("echo " + NEXT + "\n")));

    String printed = Files.readString(home.resolve("printed"));
    assertThat(succeeded).as(printed).isTrue();
    List<String> byStep = List.of(printed.split(NEXT + "\n", -1));
    assertThat(byStep).hasSameSizeAs(steps).hasSizeGreaterThan(8);
    for (int at = 0; at < steps.size(); at++) {
      String shown = steps.get(at).group(2);
      assertThat(byStep.get(at)).containsPattern(shown == null ? "\\A\\z" : asPattern(shown));
    }
    assertThat(home.resolve("first-swarm/paths.png")).isNotEmptyFile();
  }

  private static String asPattern(String shown) {
    return Pattern.compile("\n?…\n?")
        .splitAsStream(shown)
        .map(Pattern::quote)
        .collect(Collectors.joining("(?s:.*?)"));
  }

  private static void program(Path file, String command) throws IOException {
    Files.writeString(file, "#!/bin/sh\nexec " + command + " \"$@\"\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private boolean succeeds(Path folder, String script) throws Exception {
    Process shell =
        new ProcessBuilder("sh", "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("printed").toFile())
            .start();
    try {
      return shell.waitFor(10, TimeUnit.MINUTES) && shell.exitValue() == 0;
    } finally {
      shell.descendants().forEach(ProcessHandle::destroy);
      shell.destroy();
    }
  }
}
