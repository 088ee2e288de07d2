package org.sbdc.bench.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.sbdc.bench.rig.Bench;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.FiveRobots;
import org.sbdc.station.cli.Sbdc;
import org.sbdc.station.report.Plot;
import org.sbdc.station.report.PlotPage;
import org.sbdc.station.report.Report;
import org.w3c.dom.Element;

/** Reports, opened from disk with no network. */
class ReportPageTest {
  private static final String PAST_THE_MARGIN =
      "guard: observe\nattacks: [{edge: [*a, *b], delta: -3, from_round: 5}]\n";

  @TempDir static Path downloads;
  private static Browser browser;
  @TempDir Path work;

  @BeforeAll
  static void openTheBrowser() {
    browser = new Browser(downloads);
    browser.goOffline();
  }

  @AfterAll
  static void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theBrowserHasNoComplaint() {
    assertThat(browser.complaints()).isEmpty();
  }

  private Path bench(Path scenario, String... flags) {
    Path out = work.resolve("out");
    StringWriter said = new StringWriter();
    String[] args = {"bench", scenario.toString(), "--broker", "memory", "--out", out.toString()};
    String[] all = Arrays.copyOf(args, args.length + flags.length);
    System.arraycopy(flags, 0, all, args.length, flags.length);
    Sbdc.run(all, said, said);
    assertThat(out.resolve("report.html")).as("%s", said).exists();
    show(out.resolve("report.html"));
    return out;
  }

  private Path bench(String scenario) throws IOException {
    return bench(Files.writeString(work.resolve("swarm.yaml"), scenario));
  }

  private static void show(Path page) {
    browser.open(page.toUri().toString());
    browser.awaitPresence("svg .line", true);
  }

  @Test
  void itTellsTheStoryOfAnAttack() throws IOException {
    bench(Browser.HOSTILE_SWARM + PAST_THE_MARGIN);

    assertThat(browser.texts(".verdict .badge")).containsExactly("✕ diverged", "✕ diverged");
    assertThat(browser.texts("h2"))
        .contains(
            "Spread",
            "States",
            "Distance from the true average",
            "Attacks and alerts",
            "Timing and traffic");
    assertThat(browser.texts("svg text"))
        .contains("predicted with no attack", "tampered", "200% of ξ");
    assertThat(browser.texts("code"))
        .containsExactly("sbdc bench " + work.resolve("swarm.yaml") + " --broker memory");

    browser.find(".scrubber input").sendKeys(Keys.HOME);

    assertThat(browser.texts(".scrubber output")).containsExactly("round 0 · 0 s");
    assertThat(browser.texts("svg text")).contains("−3", "8").doesNotContain("200% of ξ");
  }

  @Test
  void aCutEndsTheAttackOnItsEdgeAndNoOther() throws IOException {
    bench(Browser.HOSTILE_SWARM + "on_tamper: cut\n" + PAST_THE_MARGIN);

    assertThat(browser.texts("svg[aria-label='The swarm'] g:not(:last-child) .edge.cut"))
        .hasSize(1);
    assertThat(browser.texts("svg text")).doesNotContain("200% of ξ");
  }

  @Test
  void hostileNamesStayTextInThePageAndTheCsv() throws IOException {
    Path out = bench(Browser.HOSTILE_SWARM + PAST_THE_MARGIN);

    assertThat(browser.texts("td")).containsAll(Browser.HOSTILE);
    assertThat(browser.texts("h1")).containsExactly("</title><!--<script>");
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.texts("#data"))
        .singleElement()
        .asString()
        .contains("\\u003cimg")
        .doesNotContain("<");
    assertThat(Files.readAllLines(out.resolve("trajectory.csv")))
        .contains("0,<img src=x onerror=alert(1)>,-3.0", "0,</script>,1.0", "0,'=1+1,8.0");
  }

  @Test
  void itHoldsNoDecodersOffsetAndNoSubcodeword() throws IOException {
    // The subcodeword of weight 1 is (1 − 7654322) / 2.
    Path out =
        bench(
            Browser.HOSTILE_SWARM
                + "decoder: {type: affine, slope: 2, offset: 7654322}\n"
                + PAST_THE_MARGIN);

    assertThat(Files.readString(out.resolve("report.html")))
        .doesNotContainPattern("7\\.?65432|3\\.?82716|affine");
  }

  @Test
  void aPlotSavesAsSvgAndAsPng() throws Exception {
    bench(Browser.HOSTILE_SWARM);
    String spread = ".card:has(svg[aria-label=Spread]) ";

    browser.find(spread + "[title='Save as SVG']").click();
    browser.find(spread + "[title='Save as PNG']").click();

    Path svg = downloads.resolve("spread.svg");
    Path png = downloads.resolve("spread.png");
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> svg.toFile().length() > 0 && png.toFile().length() > 0);
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getDocumentElement();
    assertThat(root.getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(root.getTextContent()).contains("tolerance");
    BufferedImage image = ImageIO.read(png.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    int lineColour = 0xff1f6fd6;
    assertThat(Arrays.stream(pixels).filter(pixel -> pixel == lineColour).count())
        .isGreaterThan(1000);
  }

  @Test
  void robotsThatMoveGetTheirArena() {
    bench(Path.of("../examples/hexagon.yaml"), "--rounds", "100");

    assertThat(browser.texts(".trail")).hasSize(6);
    assertThat(browser.texts(".keep-out")).hasSize(6);
    assertThat(browser.find(".goal").getDomAttribute("d").chars().filter(c -> c == 'M')).hasSize(6);
  }

  @Test
  @Tag("slow")
  void aPowerIterationGetsItsErrorAndItsRate() {
    bench(Path.of("../examples/paper/connectivity-honest.yaml"), "--rounds", "1500");

    assertThat(browser.texts("svg text")).contains("λ₂ = 8");
    assertThat(browser.texts(".card:has(svg[aria-label^=Error]) .note"))
        .singleElement()
        .asString()
        .startsWith("Rate r = ");
  }

  @Test
  void theSummarySwitchesBetweenActsAndFitsAPhone() {
    BenchOptions memory = BenchOptions.on(BenchOptions.MEMORY);
    Path page = work.resolve("acts.html");
    Report.write(
        List.of(
            new Report.Act("Honest", Bench.run(FiveRobots.with(), memory), ""),
            new Report.Act("No step", Bench.run(FiveRobots.with(), memory.withRounds(0)), "")),
        page);
    browser.resize(360, 700);
    show(page);
    browser.awaitText("#outcome", "consensus");

    browser.find(".choice + .choice").click();

    browser.awaitText("#outcome", "undecided");
    browser.awaitPresence("svg .line", true);
    assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    browser.resize(1366, 1000);
  }

  @Test
  void agreementOnTheWrongValueDoesNotPassForASuccess() throws IOException {
    bench(
        """
        guard: observe
        robots: [{id: a, start: 0}, {id: b, start: 8}]
        edges: [{between: [a, b]}]
        attacks: [{edge: [a, b], attacker: outsider, type: drop, ends: first}]
        """);

    assertThat(browser.texts("#outcome .badge"))
        .containsExactly("✓ consensus", "✕ 4 off the true average");
  }

  @Test
  void valuesOffAnyScaleStillDraw() {
    double[] xs = {0, 1, 2, 3, 4, 5};
    double[] wild = {
      0, -Double.MAX_VALUE, Double.MAX_VALUE, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN
    };
    double[] flat = new double[xs.length];
    Path page = work.resolve("plots.html");
    new PlotPage("Wild")
        .plot(new Plot("linear", "x", "y").line("wild", xs, wild).points("wild", wild, xs))
        .plot(new Plot("log", "x", "y").logX().logY().line("wild", xs, wild).line("zero", xs, flat))
        .plot(new Plot("flat", "x", "y").line("zero", xs, flat).markY(Double.NaN, "none"))
        .plot(new Plot("empty", "x", "y").logY())
        .write(page);

    show(page);

    assertThat(browser.texts(".grid")).hasSize(4);
    assertThat(browser.run("return document.querySelector('main').innerHTML").toString())
        .doesNotContain("NaN", "Infinity");
  }
}
