package org.sbdc.bench.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.Ran;
import org.sbdc.bench.rig.FiveRobots;

/** The Python scripts of the manual's page on data, run as they stand there. */
@Tag("slow")
class DataScriptsTest extends Site {
  private static final String PYTHON = System.getenv().getOrDefault("SBDC_PYTHON", "python3");

  private static String script(int index) throws IOException {
    String page = Files.readString(Path.of("../docs/data.md"));
    return Pattern.compile("(?s)```python\n(.*?)```")
        .matcher(page)
        .results()
        .toList()
        .get(index)
        .group(1);
  }

  private Ran python(String script, String... arguments) throws InterruptedException {
    List<String> command = new ArrayList<>(List.of(PYTHON, "-c", script));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(work.toFile()).redirectErrorStream(true);
    builder.environment().put("no_proxy", "127.0.0.1");
    try {
      Process process = builder.start();
      untilTheEnd(process::destroyForcibly);
      String said = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Ran(process.waitFor(), said, "");
    } catch (IOException absent) {
      return new Ran(-1, "", String.valueOf(absent.getMessage()));
    }
  }

  @Test
  void tenLinesMakeAFigureOfAnExport() throws Exception {
    assumeTrue(python("import matplotlib, pandas").status() == 0, "needs pandas and matplotlib");
    sbdc(
        "bench",
        "../examples/lab.yaml",
        "--broker",
        "memory",
        "--out",
        work.resolve("run").toString());
    sbdc("export", work.resolve("run").toString(), "--out", work.resolve("tables").toString());

    Ran ran =
        python(script(0) + "print('least error', round(errors.min().min(), 6), robots.x1.dtype)");

    assertThat(ran.out()).contains("least error -0.525 float64");
    assertThat(work.resolve("run.png")).isNotEmptyFile();
  }

  @Test
  void aScriptDrivesTheApi() throws Exception {
    assumeTrue(python("").status() == 0, "needs python3");
    Files.writeString(work.resolve("swarm.yaml"), FiveRobots.text(FiveRobots.LOG2));
    Api api =
        Api.of(
            launch(
                List.of(),
                "bench",
                "swarm.yaml",
                "--broker",
                "memory",
                "--console",
                "--port",
                "0"));

    Ran ran = python(script(1), api.url());

    assertThat(ran.out()).contains("acknowledged").containsPattern("spread \\d");
    assertThat(api.status().at("/edges/0/weight").asDouble()).isEqualTo(5);
  }
}
