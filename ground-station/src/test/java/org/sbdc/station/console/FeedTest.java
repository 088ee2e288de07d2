package org.sbdc.station.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Slot;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.scenario.ScenarioReader;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;

class FeedTest {
  private static final Theory THREE =
      Theory.of(
          ScenarioReader.read(
              "three.yaml",
              "rate_hz: 10\nrobots: [{id: a, start: 0}, {id: b, start: 1}, {id: c, start: 2}]\nedges: complete",
              1));

  private final TimelineWriter writer = new TimelineWriter(THREE, (robot, state) -> state);
  private final Feed feed = new Feed(writer.timeline());

  FeedTest() {
    writer.forEachRun(feed::follow);
    writer.opened(1);
  }

  /**
   * A robot's state is its round, so that a sample shows where it came from. The third robot
   * reports with the first.
   */
  private void report(int robot, long... rounds) {
    for (long round : rounds) {
      Coupling used = new Coupling(2, 0);
      used.round = Slot.NOTHING;
      Telemetry report =
          new Telemetry(round, 1, 0, new Actuation(), new double[] {(double) round}, used);
      (robot == 0 ? List.of(0, 2) : List.of(robot)).forEach(each -> writer.telemetry(each, report));
    }
  }

  private List<Feed.Sample> samples() {
    return feed.history("", -1).samples();
  }

  @Test
  void aSampleHoldsOneRoundThoughRobotsReportOutOfStep() {
    report(0, 0, 1, 2);
    report(1, 0, 1);

    assertThat(samples()).extracting(Feed.Sample::round).containsExactly(0L, 1L);
    assertThat(samples().get(1).states()).isDeepEqualTo(new double[][] {{1}, {1}, {1}});
  }

  @Test
  void aRobotThatSkipsARoundKeepsItsStateButASilentOneDropsOut() {
    report(0, 0, 1, 2);
    report(1, 0, 2);
    writer.alert(new Alert(3, "b", "missing", Optional.empty(), ""));
    report(0, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);

    assertThat(samples().get(1).states()).isDeepEqualTo(new double[][] {{1}, {0}, {1}});
    assertThat(samples().get(8).states()[1]).isNull();
    assertThat(samples().get(8).spread()).isZero();
  }

  @Test
  void aNewRunReplacesTheOldOneEvenForAPageThatIsFarAhead() {
    report(0, 50);
    report(1, 50);
    String old = feed.history("", -1).id();
    assertThat(feed.history(old, 50).samples()).isEmpty();

    writer.opened(2);
    report(0, 0);
    report(1, 0);

    assertThat(feed.history(old, 50).id()).isNotEqualTo(old);
    assertThat(feed.history(old, 50).samples()).extracting(Feed.Sample::round).containsExactly(0L);
  }

  @Test
  void whatNobodyFetchesDoesNotPileUp() {
    for (int round = 0; round < 5000; round++) {
      report(0, round);
      report(1, round);
      writer.alert(new Alert(round, "a", "tampered", Optional.empty(), ""));
    }

    assertThat(samples()).hasSize(feed.capacity());
    assertThat(feed.alertsAfter(0))
        .hasSize(200)
        .last()
        .extracting(Feed.Numbered::number)
        .isEqualTo(5000L);
  }
}
