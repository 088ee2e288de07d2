package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.sbdc.bench.Ran;
import org.sbdc.bench.body.Worlds;
import org.sbdc.bench.network.MemoryNetwork;
import org.sbdc.bench.pages.Browser;
import org.sbdc.bench.rig.Clockwork;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Rig;
import org.sbdc.bench.rig.Trial;
import org.sbdc.station.console.Console;
import org.sbdc.station.console.ConsoleFlags;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;
import picocli.CommandLine;

/** A station's page with robots on odometry, whose bodies stay where they are when they die. */
@Tag("slow")
class OperatorPageTest {
  private static final String RING =
      """
      task: formation
      leader: a
      fixes: false
      rate_hz: 10
      chassis: {battery: {low_v: 6}}
      robots:
        - {id: a, start: [0, 0], offset: [0, 0]}
        - {id: b, start: [1.5, 0], heading_deg: 180, offset: [0.5, 0]}
        - {id: scout-north-west-01, start: [0.5, 0.5], offset: [0.5, 0.5]}
        - {id: scout-north-west-02, start: [0, 0.5], offset: [0, 0.5]}
      edges: ring
      """;
  private static final int A = 0;
  private static final int B = 1;
  private static final String SHOWN = ":not([hidden])";

  private static Browser browser;

  @TempDir Path folder;
  private final Scenario scenario = ScenarioReader.read("ring.yaml", RING, 1);
  private final Clockwork clock = Trial.realClock();
  private Rig rig;
  private Console console;
  private Api api;

  @BeforeAll
  static void openTheBrowser(@TempDir Path downloads) {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void switchOff() {
    browser.open("about:blank");
    console.close();
    clock.close();
  }

  private void switchOn(int... butFor) {
    Rig.Parts parts =
        new Rig.Parts(
            new MemoryNetwork(),
            clock,
            Worlds.of(scenario, Worlds.Hardware.MODEL, clock::nanos),
            CustomParts.NONE);
    rig =
        new Rig(
            Fleets.ephemeral(scenario, "memory"),
            Theory.of(scenario),
            parts,
            OptionalLong.empty(),
            Optional.of(folder));
    for (int robot : butFor) {
      rig.leaveOut(robot);
    }
    rig.switchOn();
    serve();
    browser.resize(1366, 900);
    browser.open(api.url());
  }

  private void serve() {
    ConsoleFlags flags = CommandLine.populateCommand(new ConsoleFlags(), "--port=0");
    console = Console.serve(flags, Optional.of(folder));
    console.follow(
        rig.manager(),
        TimelineWriter.listeningTo(rig.manager(), Theory.of(scenario)),
        Optional.empty());
    api = Api.at(console.url() + "\n");
  }

  private void startAndLetBLeaveItsStart() {
    browser.awaitText("#phase", "ready");
    browser.click("#start");
    api.awaitStatus(status -> status.at("/robots/1/state/0").asDouble(2) < 1.3);
  }

  private Object placesOfTheButtons() {
    return browser.run(
        "return [...document.querySelectorAll('.toolbar button')]"
            + ".map(button => [button.offsetLeft, button.offsetTop, button.offsetWidth])");
  }

  @Test
  void anArmedStartShowsAfterAReloadAndCanBeWithdrawnOrLapse() throws IOException {
    switchOn(B);
    browser.click("#start");
    browser.awaitPresence("#armed" + SHOWN, true);

    browser.reload();

    browser.awaitText("#armed" + SHOWN, "as soon as the missing are there: b. It lapses in");
    browser.awaitText("#phase", "start armed");
    assertThat(Ran.sbdc("control", api.url(), "status").out()).contains("A start is armed");
    browser.click("#withdraw");
    browser.awaitPresence("#armed" + SHOWN, false);

    JsonNode early = api.post("rebroadcast", "{}").json();
    assertThat(early.get("acknowledged")).as("no robot has a codeword yet").isEmpty();
    JsonNode lapsed = api.post("start", "{'lapse_seconds': 0.2}").json();
    assertThat(lapsed.get("message").asText()).contains("has lapsed");
    rig.boot(B);
    browser.awaitText("#phase", "ready");
    assertThat(api.status().get("armed_start").isNull()).isTrue();
  }

  @Test
  void aNewRunTakesASecondStepAndThenThePosesOfRobotsThatHaveMoved() throws IOException {
    switchOn();
    startAndLetBLeaveItsStart();
    long run = rig.manager().run().id();
    assertThat(browser.texts("#robots td.id").get(A)).isEqualTo("a ★ leader");
    assertThat(browser.find("#robots td.battery").getText()).isEqualTo("7.20 V");
    assertThat(browser.find("#robots td.wifi").isDisplayed()).isFalse();
    assertThat(browser.texts("svg text")).contains("★ a", "scout-…west-01", "scout-…west-02");

    browser.doubleClick("#new-run");
    browser.awaitText("#question" + SHOWN, "will need their poses confirmed: b");
    browser.click("#cancel");
    browser.click("#stop");
    browser.awaitText("#outcome", "All 4 robots have acknowledged");
    browser.click("#new-run");
    browser.awaitPresence("#question" + SHOWN, true);
    assertThat(rig.manager().run().id()).isEqualTo(run);
    browser.click("#agree");

    browser.awaitText("#poses" + SHOWN, "Robot b needs its pose");
    browser.click("#clear");
    browser.awaitText("#phase", "ready");
    Ran start = Ran.sbdc("control", api.url(), "start");
    assertThat(start.err()).contains("do not drive: b (needs pose)");
    assertThat(start.status()).isOne();
  }

  @Test
  void aRobotThatDiesAndRestartsIsShownTrulyAndAskedForItsPose() throws IOException {
    switchOn();
    startAndLetBLeaveItsStart();
    Object places = placesOfTheButtons();
    rig.kill(B);
    JsonNode last = api.status().at("/robots/1/state");

    Api.Answer pose =
        api.post(
            "pose", "{'robot': 'b', 'x': %s, 'y': 0, 'heading_deg': 0}".formatted(last.get(0)));
    assertThat(pose.body()).contains("robot b is not there (missing)");
    browser.awaitText("#phase", "robots missing");
    assertThat(browser.texts("#robots .troubled").get(0)).doesNotContain("driving");
    browser.click("#robots tr:nth-child(4) button:last-child");
    browser.awaitText("#question" + SHOWN, "With b missing, that splits the swarm");
    browser.click("#cancel");

    browser.click("#stop");
    browser.awaitText("#outcome.bad", "b (missing)");
    browser.awaitText("#phase", "stopped");
    assertThat(placesOfTheButtons()).isEqualTo(places);
    browser.doubleClick("#clear");
    browser.awaitText("#phase", "motors off");
    assertThat(browser.find("#robots").getText()).doesNotContain("signed stop", "left out");

    rig.boot(B);

    browser.awaitText("#poses" + SHOWN, "It was last seen at");
    browser.awaitText("#alerts", "✓ missing: robot b");
    browser.awaitPresence("#outcome.bad" + SHOWN, false);
    browser.click("#confirm-pose");
    String offered = browser.find("#question input").getDomProperty("value");
    assertThat(Double.valueOf(offered)).isCloseTo(last.get(0).asDouble(), within(0.1));
    browser.press(Keys.ENTER);
    browser.awaitText("#outcome", "The heading (°) needs a number");
    browser.find("#question [aria-invalid]").sendKeys("180", Keys.ENTER);
    browser.awaitText("#outcome", "The robot has acknowledged");
    browser.awaitPresence("#poses" + SHOWN + ", #question" + SHOWN, false);

    browser.click(".alerts header button");
    browser.reload();
    browser.awaitPresence("#robots", true);
    assertThat(browser.texts("#alerts li")).noneMatch(alert -> alert.contains("missing"));
  }

  @Test
  void theFormsKeepWhatIsTypedAndAPreviewFollowsTheSwarm() throws IOException {
    switchOn();
    browser.awaitText("#phase", "ready");
    browser.click("#design-margin");
    browser.awaitText("#design" + SHOWN, "a – b");
    api.post("cut", "{'edge': ['a', 'b']}");
    browser.awaitPresence("#restore:enabled", true);
    browser.click("#send-design");
    browser.awaitText("#outcome", "New weights: All 4");
    assertThat(api.status().at("/edges/0/live").asBoolean()).isFalse();

    browser.find("#shape").click();
    String offset = "[aria-label='Offset of b y']";
    browser.find(offset).sendKeys(Keys.END, ".1");
    browser.find("[aria-label='Destination x']").sendKeys(Keys.END, Keys.BACK_SPACE, Keys.ENTER);
    browser.awaitText("#outcome", "Destination x needs a number");
    browser.find("[aria-label='Destination x']").sendKeys("0.25", Keys.ENTER);
    browser.awaitText("#outcome", "Go to (0.25, 0): All 4");
    assertThat(browser.find(offset).getDomProperty("value")).isEqualTo("0.1");

    browser.resize(360, 700);
    String nameInView =
        "const table = document.querySelector('#robots'); table.parentNode.scrollLeft = 9999;"
            + "return table.querySelector('td.id').getBoundingClientRect().left >= 0";
    assertThat(browser.run(nameInView)).isEqualTo(true);
  }

  @Test
  void aPageThatOutlivesItsStationCanStopTheSwarmAndNothingElse() throws IOException {
    switchOn();
    browser.awaitText("#phase", "ready");
    Api earlier = api;

    console.close();
    rig.boot(CustomParts.STATION);
    serve();

    browser.awaitText("#warning" + SHOWN, "The station has restarted");
    for (String verb : List.of("start", "clear", "new-run", "stop/", "revoke/preview")) {
      assertThat(earlier.post(verb, "{}").status()).as(verb).isEqualTo(401);
    }
    assertThat(earlier.get("/api/status").status()).isEqualTo(401);
    browser.click("#stop");
    api.awaitStatus(status -> status.get("phase").asText().equals("stopped"));
  }
}
