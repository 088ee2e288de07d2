package org.sbdc.bench.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sbdc.bench.body.TrackerTrial.Camera;
import org.sbdc.bench.body.TrackerTrial.Pose;
import org.sbdc.core.body.DriveState;
import org.sbdc.station.manager.Alert;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.results.ResultBuilder;
import org.sbdc.station.results.RunResult;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.TimelineWriter;

/** Three robots with no range sensors, so that the keep-out rests on the tracker alone. */
class TrackerSetUpTest {
  private static final double KEEP_OUT = 0.25;
  private static final List<String> CHASSIS =
      List.of("turtlebot3", "h-bridge", "pi-puck", "motor-hat");

  private static String chassis(long seed, String more) {
    return "chassis: {type: %s, range: {count: 0}%s}"
        .formatted(CHASSIS.get((int) (seed % 4)), more);
  }

  /** The robots stand about 0.7 m apart, and must cross to their places. */
  private static Scenario triangle(long seed, String... keys) {
    Random random = new Random(seed * 7919);
    List<double[]> starts =
        IntStream.range(0, 3)
            .mapToObj(robot -> Swarms.corner(robot, 3, random.nextDouble(0.35, 0.5)))
            .toList();
    List<String> all = new ArrayList<>(List.of(keys));
    all.add("keep_out_m: " + KEEP_OUT);
    if (all.stream().noneMatch(key -> key.startsWith("chassis"))) {
      all.add(chassis(seed, ""));
    }
    return Swarms.formation(
        seed, starts, robot -> Swarms.corner(2 * robot + 3, 6, 0.3), all.toArray(String[]::new));
  }

  /** The robots stand elsewhere than the scenario says, so that its starts tell nothing. */
  private static TrackerTrial offTheirMarks(long seed, Camera camera) {
    TrackerTrial lab = new TrackerTrial(triangle(seed), camera);
    Random random = new Random(seed * 104_729);
    for (int robot = 0; robot < 3; robot++) {
      Pose start = lab.truePose(robot);
      lab.floor.body(robot).place(start.x() + 2, start.y() - 1, random.nextDouble(-3.14, 3.14));
    }
    return lab;
  }

  private static BiFunction<Integer, List<Pose>, Pose> each(UnaryOperator<Pose> error) {
    return (robot, poses) -> error.apply(poses.get(robot));
  }

  private static BiFunction<Integer, List<Pose>, Pose> first(UnaryOperator<Pose> error) {
    return (robot, poses) -> robot == 0 ? error.apply(poses.get(0)) : poses.get(robot);
  }

  private static BiFunction<Integer, List<Pose>, Pose> bodies(int... shown) {
    return (robot, poses) -> poses.get(shown[robot]);
  }

  private static Pose inRadians(Pose pose) {
    return new Pose(
        pose.x(), pose.y(), Math.toRadians(Math.IEEEremainder(pose.heading(), 2 * Math.PI)));
  }

  private static void assertRefused(TrackerTrial lab, String... words) {
    assertThatThrownBy(() -> lab.start(false))
        .isInstanceOf(CommandRefused.class)
        .hasMessageContainingAll(words)
        .hasMessageContaining("--force");
  }

  private static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("trackers", 1));
  }

  @ParameterizedTest
  @CsvSource({"100, cm", "1000, mm"})
  void unitsThatAreTooSmallAreNamed(double factor, String unit) {
    TrackerTrial lab = new TrackerTrial(triangle(1), Camera.USUAL);
    lab.setUp = each(pose -> new Pose(factor * pose.x(), factor * pose.y(), pose.heading()));
    assertRefused(lab, "robots 0, 1 and 2", "--fix-units " + unit);
  }

  @Test
  void twoBodiesWithOnePoseAreBothNamedAndAStartThatWaitsIsHeldBack() {
    TrackerTrial lab = new TrackerTrial(triangle(1), Camera.USUAL);
    lab.setUp = bodies(0, 1, 0);
    lab.trial.controls().start();
    assertRefused(lab, "robots 0 and 2 at one place");
    assertThat(lab.trial.runFor(3).round()).isNegative();
    assertThat(lab.findings()).extracting(Alert::kind).containsExactly("tracker_same_pose");
    lab.setUp = bodies(0, 1, 2);
    assertThat(lab.trial.runFor(2).round()).isPositive();
  }

  @Test
  void aRobotOutsideTheFenceIsNamedAndForceStartsTheOthers() {
    TrackerTrial lab =
        new TrackerTrial(triangle(1, "fence: {x: [-1, 1], y: [-1, 1]}"), Camera.USUAL);
    lab.floor.body(1).place(0, 1.3, 0);
    assertRefused(lab, "robot 1 at (", "0.30 m outside the fence");
    lab.start(true).trial.runFor(1);
    assertThat(lab.trial.telemetry(0).actuation().state).isEqualTo(DriveState.DRIVING);
  }

  @Test
  void bodiesOnEachOthersStartsAreSwappedUntilTheyAreMended() {
    TrackerTrial lab = new TrackerTrial(triangle(1), Camera.USUAL);
    lab.setUp = bodies(1, 0, 2);
    assertRefused(lab, "robots 0 and 1 are swapped");
    lab.setUp = bodies(0, 1, 2);
    lab.start(false).trial.runFor(3);
    assertThat(lab.trial.view().phase()).isEqualTo(Phase.RUNNING);
  }

  @Test
  void headingsThatFitTheStartsOnlyAsRadiansAreNamed() {
    TrackerTrial lab = new TrackerTrial(triangle(1), Camera.USUAL);
    lab.setUp = each(TrackerSetUpTest::inRadians);
    assertRefused(lab, "in radians", "--fix-angles rad");
  }

  @Test
  void robotsWhoseBodiesSwapInMidRunStopWithTheirOwnPoses() {
    TrackerTrial lab = new TrackerTrial(triangle(4), Camera.USUAL);
    lab.start(false).trial.runFor(1.5);
    lab.setUp = bodies(1, 0, 2);
    lab.trial.runFor(4);
    assertRefused(lab, "robots 0 and 1 are swapped");
    assertThat(lab.trial.telemetry(0).actuation().state).isEqualTo(DriveState.POSE_LOST);
    assertThat(lab.trial.telemetry(0).state())
        .containsExactly(new double[] {lab.truePose(0).x(), lab.truePose(0).y()}, within(0.03));
    assertThat(lab.closestMetres).isGreaterThan(KEEP_OUT);

    lab.setUp = bodies(0, 1, 2);
    lab.start(false).trial.runFor(0.5);
    assertThat(lab.trial.telemetry(0).actuation().state).isEqualTo(DriveState.DRIVING);
  }

  @Test
  void robotsThatReallyChangedPlacesStartWithForce() {
    TrackerTrial lab = new TrackerTrial(triangle(4), Camera.USUAL);
    lab.start(false).trial.runFor(1);
    lab.trial.controls().stop();
    lab.trial.runFor(1);
    Pose first = lab.truePose(0);
    Pose second = lab.truePose(1);
    lab.floor.body(0).place(second.x(), second.y(), 0);
    lab.floor.body(1).place(first.x(), first.y(), 0);
    lab.trial.controls().clear();
    assertRefused(lab, "are swapped");
    lab.start(true).trial.runFor(1);
    assertThat(lab.trial.telemetry(0).actuation().state).isEqualTo(DriveState.DRIVING);
  }

  @Test
  void aPoseInDoubtIsNoPassEvenAfterAForcedStart() {
    Scenario scenario = triangle(4);
    TrackerTrial lab = new TrackerTrial(scenario, Camera.USUAL);
    TimelineWriter writer =
        TimelineWriter.listeningTo(lab.trial.rig.manager(), Theory.of(scenario));
    ResultBuilder results =
        ResultBuilder.live(writer.timeline(), OptionalLong.of(50), false, (robot, state) -> state);
    lab.setUp = bodies(0, 1, 0);
    lab.start(true).trial.runFor(1);
    assertThat(lab.trial.round()).isPositive();
    RunResult result = results.result();
    assertThat(result.motion().orElseThrow().closestMetres()).isNaN();
    assertThat(result.alerts()).extracting(Alert::kind).doesNotContain("too_close");
  }

  @Test
  void robotsThatAreLiftedAreLeftToTheirOwnStopRules() {
    TrackerTrial lab = new TrackerTrial(triangle(4), Camera.USUAL);
    List<Pose> starts = IntStream.range(0, 3).mapToObj(lab::truePose).toList();
    lab.setUp = (robot, poses) -> starts.get(robot);
    lab.start(false).trial.runFor(3);
    assertThat(lab.findings()).isEmpty();
  }

  @SuppressWarnings("ImmutableEnumChecker") // No test changes them.
  enum ShownByDriving {
    BACKWARDS(first(pose -> pose.turned(180)), "robot 0 is 180° off", "{heading_deg: 180}"),
    SIDEWAYS(first(pose -> pose.turned(-90)), "robot 0 is 90° off", "{heading_deg: -90}"),
    RADIANS(each(TrackerSetUpTest::inRadians), "in radians", "--fix-angles rad"),
    SWAPPED(bodies(1, 0, 2), "robots 0 and 1 are swapped", "`tracker: NAME`"),
    ROTATED(bodies(1, 2, 0), "are swapped", "`tracker: NAME`"),
    MIRRORED(each(pose -> new Pose(pose.x(), -pose.y(), -pose.heading())), "", "axes");

    final BiFunction<Integer, List<Pose>, Pose> setUp;
    final String[] words;

    ShownByDriving(BiFunction<Integer, List<Pose>, Pose> setUp, String... words) {
      this.setUp = setUp;
      this.words = words;
    }

    void assertStopsInTime(long seed) {
      TrackerTrial lab = offTheirMarks(seed, Camera.USUAL);
      lab.setUp = setUp;
      lab.start(false).trial.runUntil(() -> !lab.findings().isEmpty() || lab.trial.round() > 200);
      assertRefused(lab, words);
      assertThat(lab.trial.view().phase()).as("seed %d", seed).isEqualTo(Phase.STOPPED);
      assertThat(lab.closestMetres).as("seed %d", seed).isGreaterThan(KEEP_OUT);
    }
  }

  @ParameterizedTest
  @EnumSource(ShownByDriving.class)
  void theFirstCentimetresNameTheFaultAndStopTheSwarm(ShownByDriving fault) {
    seeds().forEach(fault::assertStopsInTime);
  }

  @Test
  void aPivotOffTheAxleIsMeasuredAndAllowedFor() {
    seeds()
        .forEach(
            seed -> {
              TrackerTrial lab = offTheirMarks(seed, Camera.USUAL);
              double bearing = seed;
              double[] pivot = {0.04 * Math.cos(bearing), 0.04 * Math.sin(bearing)};
              lab.setUp = each(pose -> pose.moved(pivot[0], pivot[1]));
              lab.start(false).trial.runFor(6);
              assertThat(lab.trial.view().phase()).isEqualTo(Phase.RUNNING);
              assertThat(lab.closestMetres).as("seed %d", seed).isGreaterThan(KEEP_OUT);
              assertThat(lab.findings())
                  .isNotEmpty()
                  .allSatisfy(
                      alert ->
                          assertThat(advisedPivot(alert)).containsExactly(pivot, within(0.015)));
            });
  }

  private static double[] advisedPivot(Alert alert) {
    Matcher key = Pattern.compile("pivot_m: \\[(\\S+), (\\S+)]").matcher(alert.message());
    assertThat(key.find()).as(alert.message()).isTrue();
    return new double[] {Double.parseDouble(key.group(1)), Double.parseDouble(key.group(2))};
  }

  @Test
  void aHeadingThatIsALittleOffIsOnlyAWarning() {
    TrackerTrial lab = offTheirMarks(4, Camera.USUAL);
    lab.setUp = first(pose -> pose.turned(18));
    lab.start(false).trial.runFor(6);
    assertThat(lab.findings())
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .containsPattern("heading_deg: (1[3-9]|2[0-3])}");
    assertThat(lab.trial.view().phase()).isEqualTo(Phase.RUNNING);
  }

  @Test
  void aRightSetUpIsNeverRefused() {
    assertNeverRefused(3);
  }

  @Test
  @Tag("slow")
  void aRightSetUpIsNeverRefusedInManySeeds() {
    LongStream.rangeClosed(1, Long.getLong("trackers", 20))
        .forEach(TrackerSetUpTest::assertNeverRefused);
  }

  /**
   * The tracker is noisy and late, may give no headings, the link may be bad, and the chassis's
   * figures are off.
   */
  private static void assertNeverRefused(long seed) {
    Random random = new Random(seed * 15_485_863);
    Camera camera =
        new Camera(
            random.nextInt(40, 101),
            random.nextDouble(0.0002, 0.005),
            random.nextDouble(0.0005, 0.035),
            random.nextInt(80));
    String lag = ", lag_s: " + random.nextDouble(0.04, 0.15);
    String fence = "fence: {x: [-1, 1], y: [-1, 1]}";
    String link = seed % 3 == 0 ? "network: {loss: 0.2, delay_ms: 80, jitter_ms: 30}" : "";
    TrackerTrial lab =
        new TrackerTrial(
            triangle(seed, fence, link), triangle(seed, fence, chassis(seed, lag)), camera);
    if (seed % 5 == 0) {
      lab.setUp = each(pose -> new Pose(pose.x(), pose.y(), Double.NaN));
    } else if (seed % 5 == 1) {
      IntStream.range(0, 3)
          .forEach(
              robot ->
                  lab.floor.body(robot).place(lab.truePose(robot).x(), lab.truePose(robot).y(), 0));
    }
    lab.start(false).trial.runFor(8);
    lab.start(false);
    assertThat(lab.findings()).as("seed %d", seed).isEmpty();
    assertThat(lab.trial.view().phase()).as("seed %d", seed).isEqualTo(Phase.RUNNING);
  }
}
