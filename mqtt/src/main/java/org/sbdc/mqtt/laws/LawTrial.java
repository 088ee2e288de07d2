package org.sbdc.mqtt.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.lawhost.Request.Kind;

/**
 * Tries a law on every robot before a run. Its {@code start} and {@code tell} give the lengths that
 * frames are laid out for. A law that asks for the audit must also repeat its first step.
 */
@Internal
public final class LawTrial {
  /** One robot after the trial: its settings with the lengths, and its first state. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Started(LawSettings settings, double[] state) {}

  /**
   * One robot of the trial.
   *
   * @param settings with no lengths yet
   * @param signal what it senses in round 0
   * @param neighbours their indices among the robots, in the order of its edges
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Entrant(
      LawSettings settings,
      double[] signal,
      double headingRadians,
      int[] neighbours,
      double[] gains) {}

  private final LawFile law;
  private final List<Entrant> robots;
  private final double epsilon;
  private final List<Answer> starts = new ArrayList<>();

  private LawTrial(LawFile law, List<Entrant> robots, double epsilon) {
    this.law = law;
    this.robots = robots;
    this.epsilon = epsilon;
  }

  /**
   * Tries the law.
   *
   * @throws LawFailure if the law fails, or its lengths cannot be used
   */
  public static List<Started> run(LawFile law, List<Entrant> robots, double epsilon) {
    LawTrial trial = new LawTrial(law, robots, epsilon);
    robots.stream()
        .map(robot -> trial.start(robot, trial.instance(robot.settings, Hosts.FIRST_LANE)))
        .toList()
        .forEach(answer -> trial.starts.add(sound(answer)));
    List<Started> measured = IntStream.range(0, robots.size()).mapToObj(trial::measured).toList();
    for (int robot = 0; law.outline().audited() && robot < robots.size(); robot++) {
      trial.requireRepeatable(robot, measured.get(robot).settings);
    }
    return measured;
  }

  private LawInstance instance(LawSettings settings, int lane) {
    return new LawInstance(law, settings, lane, LawInstance.Purpose.TRIAL);
  }

  private CompletableFuture<Answer> start(Entrant robot, LawInstance instance) {
    Question question = new Question(robot.settings, 0);
    question.pose(Kind.START, epsilon, moment(robot, 0), moment(robot, 0), new double[0]);
    return instance.ask(question);
  }

  private static Moment moment(Entrant robot, long round) {
    Moment moment = new Moment(robot.settings);
    double[] start = robot.settings.start();
    moment.date(round, (double) round / robot.settings.rateHz());
    moment.sense(robot.signal);
    if (robot.settings.outline().drives()) {
      moment.place(start[0], start[1], robot.headingRadians);
    }
    return moment;
  }

  private static Answer sound(CompletableFuture<Answer> asked) {
    Answer answer = asked.join();
    if (answer.failure().isPresent()) {
      throw answer.failure().get();
    }
    return answer;
  }

  private Started measured(int robot) {
    LawSettings settings = robots.get(robot).settings;
    Outline outline = settings.outline();
    int state = starts.get(robot).state().length;
    int told = starts.get(robot).told().length;
    if (!outline.drives() && state < settings.start().length) {
      throw LawFailure.inCall(
          law.place(outline.lineOf("start")),
          "start of robot %s returned %s, but the first %d are what is plotted and judged"
              .formatted(settings.id(), LawInstance.count(state), settings.start().length),
          "return at least as many numbers as the scenario's 'start' has",
          "");
    }
    int firstTold = starts.get(0).told().length;
    if (told != firstTold) {
      throw LawFailure.inCall(
          law.place(outline.lineOf(outline.has("tell") ? "tell" : "start")),
          "robot %s tells %s, but robot %s tells %d"
              .formatted(
                  settings.id(), LawInstance.count(told), robots.get(0).settings.id(), firstTold),
          "let tell(me) return one fixed length for all robots",
          "");
    }
    return new Started(settings.withLengths(state, told), starts.get(robot).state());
  }

  /** The calls are made in two processes, and twice in one, to show what a law keeps or draws. */
  private void requireRepeatable(int index, LawSettings settings) {
    Entrant robot = robots.get(index);
    Question step = new Question(settings, robot.neighbours.length);
    step.pose(Kind.STEP, epsilon, moment(robot, 0), moment(robot, 1), starts.get(index).state());
    for (int edge = 0; edge < robot.neighbours.length; edge++) {
      int other = robot.neighbours[edge];
      double[] at = settings.outline().drives() ? robots.get(other).settings.start() : null;
      step.addNeighbour(
          edge,
          robot.gains[edge],
          at == null ? Double.NaN : at[0],
          at == null ? Double.NaN : at[1],
          starts.get(other).told());
    }
    LawInstance here = instance(settings, Hosts.FIRST_LANE);
    LawInstance there = instance(settings, Hosts.AUDIT_LANE);
    requireSame(settings, "start", starts.get(index), sound(start(robot, here)));
    requireSame(settings, "start", starts.get(index), sound(start(robot, here)));
    requireSame(settings, "start", starts.get(index), sound(start(robot, there)));
    Answer first = sound(here.ask(step));
    requireSame(settings, "step", first, sound(here.ask(step)));
    requireSame(settings, "step", first, sound(there.ask(step)));
  }

  private void requireSame(LawSettings settings, String function, Answer one, Answer other) {
    if (!LastBits.alike(one.numbers(), other.numbers())) {
      boolean sameState = Arrays.equals(one.state(), other.state());
      throw Faults.unrepeatable(law, settings, sameState ? "tell" : function, 0);
    }
  }
}
