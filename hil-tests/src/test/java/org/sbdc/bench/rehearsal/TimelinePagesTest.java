package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.pages.Browser;
import org.sbdc.bench.rig.FiveRobots;

/** What the console's and the report's pages draw of a timeline. */
@Tag("slow")
class TimelinePagesTest extends Site {
  private static final String SQUARE =
      """
      task: formation
      robots:
        - {id: a, start: [0, 0], offset: [0, 0]}
        - {id: b, start: [0.8, 0], offset: [0.8, 0]}
        - {id: c, start: [0.8, 0.8], offset: [0.8, 0.8]}
        - {id: d, start: [-3, 0.8], offset: [0, 0.8]}
      edges: complete
      """;

  /**
   * Gives the pairs of labels on the page's plots that overlap, and those that leave their plot.
   */
  private static final String CLASHES =
      """
      const clashes = [];
      for (const plot of document.querySelectorAll("svg[aria-label^=S]")) {
        const frame = plot.getBoundingClientRect();
        const labels = [...plot.querySelectorAll("text.halo")].map((text) => [text.firstChild.data, text.getBoundingClientRect()]);
        labels.forEach(([words, a], at) => {
          if (a.right > frame.right) clashes.push(words);
          for (const [others, b] of labels.slice(0, at)) {
            if (a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2) clashes.push(`${words} | ${others}`);
          }
        });
      }
      return clashes;
      """;

  private Browser browser;

  @BeforeEach
  void openBrowser() {
    browser = untilTheEnd(new Browser(work));
  }

  private Api show(String... command) throws IOException {
    Api api = Api.of(launch(List.of(), command));
    browser.open(api.url());
    browser.awaitPresence("svg .edge", true);
    return api;
  }

  private Api bench(String scenario) throws IOException {
    Files.writeString(work.resolve("swarm.yaml"), scenario);
    return show("bench", "swarm.yaml", "--broker", "memory", "--console", "--port", "0");
  }

  @Test
  void aReplayIsPausedSteppedSoughtAndJumpsToAnAlert() throws IOException {
    sbdc(
        "bench",
        "../examples/lab.yaml",
        "--broker",
        "memory",
        "--out",
        work.resolve("run").toString());
    Api api = show("replay", "run", "--console", "--port", "0");

    browser.find("#jump option:nth-child(2)").click();
    browser.awaitText("#position", "round 20 ");
    browser.awaitText("#phase", "paused");
    browser.awaitText("#alerts", "tampered: edge shelf – window");
    browser.awaitText("svg[aria-label=Spread] text", "insider offset on shelf–window");

    browser.find("#forward").click();
    browser.awaitText("#position", "round 21 ");
    browser.find("#back").click();
    browser.awaitText("#position", "round 20 ");

    browser.drag("#seek", -0.1);
    browser.awaitText("#position", "round 0 ");
    browser.awaitPresence("#alerts li", false);

    browser.find("#play").click();
    api.awaitStatus(status -> status.get("round").asLong() > 30);
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void anAgreementOffTheTrueAverageIsNotShownAsRunning() throws IOException {
    bench(
        FiveRobots.text(
            FiveRobots.LOG2,
            "guard: observe\nattacks: [{edge: [4, 5], ends: first, delta: -9, until_round: 40}]"));

    browser.awaitText("svg[aria-label=States] text", "true average −0.44");
    browser.awaitText("#phase .bad", "wrong agreement");
  }

  @Test
  void theGoalCrossesLeaveOutARobotThatIsGone() throws IOException {
    Api api = bench(SQUARE);
    api.awaitRunning();

    api.post("revoke", "{'robot': 'd'}");

    await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .untilAsserted(
            () ->
                assertThat(
                        (List<?>)
                            browser.run(
                                """
                const dots = [...document.querySelectorAll("circle.robot")];
                const crosses = document.querySelector("path.goal").getAttribute("d").match(/M[^m]+/g);
                return crosses.map((cross, robot) => {
                  const [x, y] = cross.slice(1).split(",");
                  return Math.hypot(x - dots[robot].cx.baseVal.value, y - dots[robot].cy.baseVal.value) < 4;
                });
                """))
                    .as("whether each cross lies on its robot")
                    .isEqualTo(List.of(true, true, true)));
  }

  @Test
  void aZoomEndsWithItsRun() throws IOException {
    Api api = bench(FiveRobots.text(FiveRobots.LOG2));
    api.awaitStatus(status -> status.get("round").asLong() > 200);
    api.post("stop", "{}");
    browser.drag("svg[aria-label=Spread]", 0.9);
    await()
        .pollInSameThread()
        .until(() -> !browser.texts("svg[aria-label=Spread] .axes text").contains("0"));

    api.post("clear", "{}");
    api.post("new-run", "{}");

    await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .until(() -> browser.texts("svg[aria-label=Spread] .axes text").contains("0"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1366, 390})
  void longMarksDoNotOverlap(int width) throws IOException {
    String scenario =
        """
        rounds: 100
        robots: [{id: &a WAREHOUSE-WEST-01, start: 9}, {id: &b WAREHOUSE-WEST-02, start: 8}, {id: &c 倉庫の西側の三号機, start: 7}, {id: d, start: 0}]
        edges: complete
        events:
          - {at_round: 2, cut: [*a, *b]}
          - {at_round: 30, restore: [*a, *b]}
          - {at_round: 31, weights: [{between: [*a, *c], weight: 2}, {between: [*b, *c], weight: 2}]}
          - {at_round: 45, cut: [*b, *c]}
          - {at_round: 60, restore: [*b, *c]}
          - {at_round: 95, cut: [*a, *b]}
        """;
    Path file = Files.writeString(work.resolve("long.yaml"), scenario);
    sbdc("bench", file.toString(), "--broker", "memory", "--out", work.resolve("run").toString());
    browser.resize(width, 900);

    browser.open(work.resolve("run/report.html").toUri().toString());

    browser.awaitText("svg[aria-label=States] text", "cut edge");
    assertThat((List<?>) browser.run(CLASHES)).isEmpty();
    assertThat(browser.texts("svg[aria-label=States] title"))
        .as("each mark's whole words")
        .anyMatch(words -> words.startsWith("set new weights on") && words.endsWith("三号機"));
  }

  @Test
  void theDemoTellsEachActsStoryAndLeavesTheCapturedRobotOut() throws IOException {
    sbdc("demo", "--out", work.toString());

    browser.open(work.resolve("report.html").toUri() + "#run-8");

    browser.awaitText("#story", "Robot 3 has been picked up.");
    browser.awaitText("svg[aria-label='The swarm'] text", "revoked");
    assertThat(browser.texts("svg .edge.cut")).as("its two edges, and the key").hasSize(3);
    ReportData captured = ReportData.of(work, 7);
    assertThat(captured.lastSpread()).isLessThan(1e-6);
    double[] liar = captured.line("States", 2);
    assertThat(liar[liar.length - 1]).isNaN();
    for (int act = 0; act < 7; act++) {
      assertThat(ReportData.of(work, act).run().get("story").asText()).isNotBlank();
    }
  }
}
