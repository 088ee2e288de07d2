package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.sbdc.bench.Ran;
import org.sbdc.bench.pages.Browser;

/** The console of {@code bench --console}, used as an operator would. */
class ConsolePageTest extends Site {
  private Browser browser;
  private Launched bench;
  private Api api;

  private void open(String scenario) throws IOException {
    browser = untilTheEnd(new Browser(work));
    Files.writeString(work.resolve("swarm.yaml"), scenario);
    bench = launch(List.of(), "bench", "swarm.yaml", "--console", "--port", "0");
    api = Api.of(bench);
    api.awaitRunning();
    browser.open(api.url());
    browser.awaitPresence("svg .edge", true);
  }

  @Test
  void anOperatorAttacksAnEdgeSeesTheAlertRebroadcastsAndStops() throws IOException {
    open(Browser.HOSTILE_SWARM + "guard: observe\n");
    assertThat(browser.texts("#robots .id").subList(1, 4)).isEqualTo(Browser.HOSTILE);
    assertThat(browser.run("return location.href").toString()).doesNotContain(api.token());

    browser.awaitText("#link", "rounds a second");

    browser.drag("#delta", 0.05);

    browser.awaitText("#alerts", "tampered: edge <img src=x onerror=alert(1)> – </script>");
    browser.awaitText("#phase", "diverged");
    assertThat(api.status().at("/edges/0/margin_used").asDouble()).isGreaterThan(1);
    assertThat(browser.texts("svg text")).anyMatch(text -> text.endsWith("% of ξ"));

    browser.find("#rebroadcast").click();

    browser.awaitText(".hint", "honest");
    api.awaitStatus(status -> !status.get("diverged").asBoolean());

    // The focus is still on a button, which the stop's key must not press.
    long codeword = api.status().get("codeword").asLong();
    browser.press(Keys.SPACE);

    browser.awaitText("#phase", "stopped");
    assertThat(api.status().get("codeword").asLong()).isEqualTo(codeword);
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.complaints()).isEmpty();

    bench.kill();

    browser.awaitText("#warning", "No data from the station");
  }

  @Test
  @Tag("slow")
  void theSameAttackFailsOnceTheGuardIsSwitchedOn() throws IOException {
    open(Browser.HOSTILE_SWARM + "guard: observe\nattacks: [{edge: [*a, *b], delta: -3}]\n");
    browser.awaitText("#phase", "diverged");
    browser.awaitText("#forecast", "200% of ξ");

    browser.find("#guard-enforce").click();

    JsonNode guarded =
        api.awaitStatus(
            status ->
                status.get("guard").asText().equals("enforce")
                    && status.get("spread").asDouble(1) < 1e-6);
    assertThat(guarded.at("/edges/0/delta").asDouble()).isEqualTo(-3);
    assertThat(guarded.at("/robots/0/state/0").asDouble()).isBetween(2 - 1e-5, 2 + 1e-5);
    browser.awaitText("#alerts", "unsafe gains");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aNewGuardAndADragDuringItsRestartKeepTheWeightsTheCutsAndACapturedRobot()
      throws IOException {
    open(
        """
        rate_hz: 20
        edges: [[a, b], [b, c], [c, d], [d, a], [a, c]]
        attacks: [{attacker: captured, robot: d, type: bias, delta: 1}]
        """);
    api.post("weights", "{'weights': [{'edge': ['a', 'b'], 'weight': 0.5}]}");
    api.post("cut", "{'edge': ['a', 'c']}");
    assertThat(browser.texts(".switch button")).containsExactly("enforce", "observe");
    browser.find("#edge").sendKeys(Keys.HOME);

    browser.click("#guard-observe");
    browser.awaitText("#outcome", "starting again");
    browser.drag("#delta", 0.625);

    JsonNode status =
        api.awaitStatus(
            now ->
                now.get("guard").asText().equals("observe")
                    && now.at("/edges/0/margin_used").asDouble() > 0
                    && now.get("alerts").toString().contains("d is lying"));
    assertThat(status.at("/edges/0/margin_used").asDouble()).isBetween(0.4, 0.6);
    assertThat(status.at("/edges/0/weight").asDouble()).isEqualTo(0.5);
    assertThat(status.at("/edges/4/live").asBoolean()).isFalse();
  }

  @Test
  @Tag("slow")
  void aDesignForTheRobotsThatAreLeftIsShownAndThenBroadcast() throws IOException {
    open("edges: [[0, 5], [1, 2, 10], [1, 3, 10], [2, 4, 10], [3, 4], [4, 5, 10]]");
    api.post("revoke", "{'robot': '0'}");
    assertThat(api.post("design/preview", "{'for': 'fame'}").status()).isEqualTo(400);

    browser.find("#design-margin").click();

    browser.awaitText("#design", "The bridge 4-5 sets the limit");
    assertThat(api.status().at("/edges/5/weight").asDouble()).isEqualTo(10);
    browser.find("#send-design").click();
    api.awaitStatus(status -> Math.abs(status.at("/edges/5/rho").asDouble() - 8.875644) < 1e-3);
    assertThat(api.status().at("/edges/0/live").asBoolean()).isFalse();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  @Tag("slow")
  void onAPhoneWeightsShowTheirMarginsFirstAndTheStopStaysInView() throws IOException {
    open(Files.readString(Path.of("../examples/hexagon.yaml")));
    browser.resize(360, 700);

    browser.find("#weight").sendKeys(Keys.BACK_SPACE, "2", Keys.ENTER);

    browser.awaitText("#preview", "new ξ");
    assertThat(api.status().at("/edges/0/weight").asDouble()).isOne();
    browser.find("#send-weights").click();
    api.awaitStatus(status -> status.at("/edges/0/weight").asDouble() == 2);

    browser.run("scrollTo(0, document.body.scrollHeight)");
    assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(browser.run("return document.elementFromPoint(300, 25).id")).isEqualTo("stop");
    browser.find("#stop").click();

    browser.awaitText("#robots", "signed stop");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aClickOnTheFloorIsAGotoAndOffsetsACutAndARestoreAreMarked() throws IOException {
    open(
        """
        task: formation
        leader: a
        rate_hz: 20
        fence: {x: [-9, 9], y: [-9, 9]}
        robots:
          - {id: a, start: [0.3, 0], offset: [0.3, 0]}
          - {id: b, start: [-0.2, 0.3], offset: [-0.2, 0.3]}
          - {id: c, start: [-0.2, -0.3], offset: [-0.2, -0.3]}
        edges: ring
        """);

    browser.clickBeside("svg[aria-label='The swarm']", 150, -120);

    JsonNode there =
        api.awaitStatus(status -> status.at("/course/destination").isArray())
            .at("/course/destination");
    assertThat(List.of(there.get(0).asDouble(), there.get(1).asDouble()))
        .allMatch(metres -> metres > 0.2 && metres < 1);
    browser.awaitText("svg text", "go to (");

    browser.find("#cut").click();
    api.awaitStatus(status -> status.get("changes").size() == 2);
    browser.awaitText(".hint", "not in use");
    browser.find("#restore").click();
    browser.awaitText("svg text", "restore edge");

    browser.find("#shape").click();
    browser.find("[aria-label='Offset of b y']").sendKeys(Keys.BACK_SPACE, "5");
    browser.find("#send-offsets").click();
    api.awaitStatus(status -> status.at("/course/offsets/1/1").asDouble() == 0.5);
    assertThat(browser.complaints()).isEmpty();

    assertThat(Ran.sbdc("control", api.url(), "goto", "-8.9", "0").err()).contains("fence");
    assertThat(Ran.sbdc("control", api.url(), "offsets", "b", "0.3", "0.05").err())
        .contains("keep");
    assertThat(Ran.sbdc("control", api.url(), "goto", "-1", "0").status()).isZero();
  }
}
