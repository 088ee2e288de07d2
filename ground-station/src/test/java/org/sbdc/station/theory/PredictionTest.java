package org.sbdc.station.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sbdc.station.scenario.Verdict.CLUSTERED;
import static org.sbdc.station.scenario.Verdict.CONSENSUS;
import static org.sbdc.station.scenario.Verdict.DIVERGED;
import static org.sbdc.station.scenario.Verdict.STOPPED;
import static org.sbdc.station.theory.Swarms.LINEAR;
import static org.sbdc.station.theory.Swarms.LOG2;
import static org.sbdc.station.theory.Swarms.LOG3;
import static org.sbdc.station.theory.Swarms.OBSERVE;
import static org.sbdc.station.theory.Swarms.checked;
import static org.sbdc.station.theory.Swarms.five;
import static org.sbdc.station.theory.Swarms.offset;
import static org.sbdc.station.theory.Swarms.thirty;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sbdc.station.scenario.Verdict;

class PredictionTest {
  private static final double S1 = 236.83649735;

  private static void assertPredicts(Theory theory, Verdict verdict, String... words) {
    assertThat(theory.prediction().verdict()).as(theory.prediction().reason()).contains(verdict);
    List.of(words).forEach(assertThat(theory.prediction().reason())::contains);
  }

  @Test
  void oneEdgeIsJudgedByItsExactInterval() {
    assertPredicts(five(LOG3, OBSERVE, offset(-4.7)), CONSENSUS, "-2.45765");
    assertPredicts(five(LOG2, OBSERVE, offset(-4.7)), DIVERGED, "-5.33797", "apart");
    assertPredicts(five(LOG2, OBSERVE, offset(5e6)), DIVERGED, "overshoots");
    assertPredicts(five(LINEAR, OBSERVE, offset(-3.003637782)), CLUSTERED, "exactly");
    assertPredicts(five(LOG2, OBSERVE, "attacks: [{type: worst}]"), DIVERGED, "Edge 3-4");
  }

  @Test
  void theGuardTheDomainAndTheSealEachHold() {
    assertPredicts(five(LOG2, offset(-4.7)), CONSENSUS, "refuses the codeword at robots 3 and 4");
    assertPredicts(
        five(LOG2, "attacks: [{type: sine, edge: [3, 4], delta: 100}]"), CONSENSUS, "guard");
    assertPredicts(
        five("{type: affine, domain: [0, 2]}", OBSERVE, offset(-9)),
        CONSENSUS,
        "out of its domain");
    assertPredicts(
        five(LOG2, OBSERVE, "attacks: [{edge: [3, 4], delta: -9, attacker: outsider}]"),
        CONSENSUS,
        "seal");
    assertPredicts(five(LOG2, "on_tamper: stop", offset(0.1)), STOPPED, "manager");
  }

  @Test
  void theManagerAnswersOnlyTamperingThatARobotDecodes() {
    String stop = "on_tamper: stop";
    String cut = "events: [{at_round: 3, cut: [3, 4]}%s]";
    String late = "attacks: [{edge: [3, 4], delta: 0.5, from_round: 10%s}]";
    String restored = cut.formatted(", {at_round: 20, restore: [3, 4]}");
    assertPredicts(five(LOG2, stop, cut.formatted(""), late.formatted("")), CONSENSUS);
    assertPredicts(
        five(
            LOG2,
            stop,
            cut.formatted(""),
            late.formatted(", type: nan").replace("delta: 0.5,", "")),
        CONSENSUS);
    assertPredicts(five(LOG2, stop, restored, late.formatted(", until_round: 20")), CONSENSUS);
    assertPredicts(five(LOG2, stop, restored, late.formatted("")), STOPPED);
    assertPredicts(five(LOG2, stop, offset(1e-300)), CONSENSUS);
    String pair = "attacks: [{edge: [3, 4], delta: 0.5}, {edge: [3, 4], delta: -0.5%s}]";
    assertPredicts(five(LOG2, stop, pair.formatted("")), CONSENSUS);
    assertPredicts(five(LOG2, stop, pair.formatted(", until_round: 30")), STOPPED);
  }

  @Test
  void attacksThatAreSafeAloneCanBreakTheSwarmTogether() {
    assertPredicts(five(LINEAR, OBSERVE, offset(-2.9)), CONSENSUS, "agrees");
    assertPredicts(
        five(
            LINEAR, OBSERVE, "attacks: [{edge: [3, 4], delta: -2.9}, {edge: [1, 3], delta: -2.9}]"),
        DIVERGED,
        "2.74489");
  }

  @Test
  void oneEndedTamperingMovesTheAverageUnlessTheGuardIsOn() {
    String attack = "attacks: [{edge: [3, 4], delta: -0.5, ends: first}]";
    assertPredicts(five(LINEAR, OBSERVE, attack), CONSENSUS, "off its average");
    assertPredicts(five(LINEAR, attack), CONSENSUS, "smaller", "on its average");
  }

  @Test
  void theModelDecidesWhereNoMarginDoes() {
    assertPredicts(
        five(LINEAR, OBSERVE, "attacks: [{edge: [3, 4], delta: -20, ends: first}]"),
        DIVERGED,
        "model");
    assertPredicts(
        five(LOG2, OBSERVE, "attacks: [{edge: [3, 4], delta: -4.7, until_round: 20}]"),
        CONSENSUS,
        "model");
    assertPredicts(
        five(LOG2, OBSERVE, "attacks: [{edge: [3, 4], delta: -4.7, until_round: 200}]"),
        DIVERGED,
        "model");
    assertPredicts(
        five(LOG2, OBSERVE, "attacks: [{type: random, edge: [3, 4], delta: 3}]"),
        CONSENSUS,
        "however δ varies");
  }

  @Test
  void lostFramesLeaveAVerdictOnlyWithWaitingOrRunningTotals() {
    String lossy = "network: {loss: 0.3}";
    assertPredicts(five(LOG2, OBSERVE, "late_frames: wait", lossy), CONSENSUS, "only time");
    assertPredicts(five(LOG2, "late_frames: skip", lossy), CONSENSUS, "running totals");
    assertThat(five(LOG2, OBSERVE, lossy).prediction().verdict()).isEmpty();
    assertThat(five(LOG2, "attacks: [{type: drop, edge: [4, 5]}]").prediction().verdict())
        .isEmpty();
  }

  @Test
  void theEulerLimitShrinksUnderS1() {
    assertPredicts(thirty(OBSERVE, "epsilon: 0.001", s1(-0.99)), DIVERGED, "below 0.000974094");
    assertPredicts(thirty(OBSERVE, "epsilon: 0.0001", s1(-1.00)), CONSENSUS, "stable");
    assertPredicts(thirty(OBSERVE, "epsilon: 0.0001", s1(-1.03)), DIVERGED, "at every ε");
  }

  @Test
  void theEstimatorsIntervalIsSafeAndWithinOnePercentOfExact() {
    var deltas = thirty("epsilon: 0.001").margins().edges().get(0).deltas();
    for (double end : new double[] {deltas.low(), deltas.high()}) {
      assertPredicts(thirty(OBSERVE, "epsilon: 0.001", s1(0.9999 * end / S1)), CONSENSUS, "stable");
      assertPredicts(thirty(OBSERVE, "epsilon: 0.001", s1(1.01 * end / S1)), DIVERGED, "stable");
    }
  }

  @Test
  void aLargeEstimatorIsJudgedByItsMarginsAlone() {
    String star =
        IntStream.rangeClosed(2, 150).mapToObj(leaf -> List.of(1, leaf)).toList().toString();
    Function<String, Theory> attacked =
        attack ->
            checked(
                "task: estimate",
                OBSERVE,
                Swarms.gains(10),
                "edges: " + star,
                "attacks: [" + attack + "]");
    assertPredicts(
        attacked.apply("{gain: kp, edge: [1, 2], delta: -22}"), CONSENSUS, "stays stable");
    assertPredicts(attacked.apply("{gain: kp, delta: -22}"), CONSENSUS, "stable for");
    assertPredicts(attacked.apply("{gain: kp, delta: -25.1}"), DIVERGED, "at every ε");
  }

  private static String s1(double share) {
    return "attacks: [{gain: kp, edge: [1, 2], delta: " + share * S1 + "}]";
  }

  @Test
  void aPowerIterationThatOscillatesIsGivenGainsThatSettle() {
    Theory theory =
        checked(
            "task: connectivity",
            "epsilon: 0.001",
            Swarms.gains(10),
            "power_iteration: {k1: 60, k2: 1, k3: 200}",
            Swarms.UNWEIGHTED);
    assertThat(theory.prediction().verdict()).isEmpty();
    var advice =
        Pattern.compile("no λ₂.* alpha (\\S+), kp (\\S+), ki (\\S+), `(.*?)`")
            .matcher(theory.advice());
    assertThat(advice.find()).as(theory.advice()).isTrue();
    String gains =
        "gains: {alpha: %s, kp: %s, ki: %s}"
            .formatted(advice.group(1), advice.group(2), advice.group(3));
    assertPredicts(
        checked("task: connectivity", gains, advice.group(4), Swarms.UNWEIGHTED),
        CONSENSUS,
        "model");
  }
}
