package org.sbdc.bench.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.console.Console;
import org.sbdc.station.console.ConsoleFlags;
import org.sbdc.station.console.Playback;
import org.sbdc.station.scenario.ScenarioReader;
import picocli.CommandLine;

/**
 * The console with a full window of moving states. It prints what an update costs, and asserts no
 * time.
 */
@Tag("slow")
@SuppressWarnings("deprecation") // It also shows that a program can still set a replay's pace.
class LargeSwarmPageTest {
  private static final int WINDOW_ROUNDS = 1200;
  private static final int UPDATES = 25;
  private static final int ROUNDS_AN_UPDATE = 6;

  @TempDir Path work;

  @Test
  void aHundredRobotsAreAllDrawnAndKeptUpWith() {
    ConsoleFlags anyPort = CommandLine.populateCommand(new ConsoleFlags(), "--port", "0");
    try (Browser browser = new Browser(work);
        Console console = Console.serve(anyPort, Optional.empty())) {
      double few = millisAnUpdate(browser, console, 5);
      double many = millisAnUpdate(browser, console, 100);

      assertThat(browser.texts("svg .robot")).hasSize(100);
      assertThat(browser.texts("svg[aria-label=States] .line")).hasSize(100);
      assertThat(browser.find("#stop").isDisplayed()).as("a stop, in a replay").isFalse();
      assertThat(browser.complaints()).isEmpty();
      System.out.printf("console update: %.1f ms with 100 robots, %.1f ms with 5%n", many, few);
    }
  }

  private static double millisAnUpdate(Browser browser, Console console, int robots) {
    String edges =
        IntStream.range(0, robots)
            .mapToObj(
                robot ->
                    "%1$d %2$d%n%1$d %3$d%n"
                        .formatted(robot, (robot + 1) % robots, (robot + 2) % robots))
            .collect(Collectors.joining());
    Playback playback = console.replay(ScenarioReader.read("ring.txt", edges, 1));
    play(playback, robots, 0, WINDOW_ROUNDS);
    browser.open(console.url());
    browser.awaitText(".facts", "round " + WINDOW_ROUNDS + " ");
    browser.run("performance.clearResourceTimings()");
    double before = browser.busySeconds();
    for (int update = 0; update < UPDATES; update++) {
      int from = WINDOW_ROUNDS + update * ROUNDS_AN_UPDATE;
      play(playback, robots, from + 1, from + ROUNDS_AN_UPDATE);
      browser.awaitText(".facts", "round " + (from + ROUNDS_AN_UPDATE) + " ");
    }
    Number fetched = (Number) browser.run("return performance.getEntriesByType('resource').length");
    return 1000 * (browser.busySeconds() - before) / fetched.doubleValue();
  }

  private static void play(Playback playback, int robots, int firstRound, int lastRound) {
    for (int round = firstRound; round <= lastRound; round++) {
      for (int robot = 0; robot < robots; robot++) {
        double[] state = {Math.sin(round / 50.0 + robot)};
        playback.step(
            robot, new Telemetry(round, 1, 0, new Actuation(), state, new Coupling(4, 0)), 0);
      }
    }
  }
}
