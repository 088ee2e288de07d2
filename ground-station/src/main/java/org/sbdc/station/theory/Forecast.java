package org.sbdc.station.theory;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.sbdc.core.Internal;
import org.sbdc.core.rounds.Coupling;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.input.InputException;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.Verdict;

/** Runs a task's model alone, with no firmware and no lost frame. */
public final class Forecast {
  private Forecast() {}

  /** How a run of the model ended, and after how many rounds. */
  @Internal
  public record Outcome(Verdict verdict, long rounds) {}

  /** The states after some steps in which every attack is obeyed. */
  public static double[][] afterRounds(Theory theory, long rounds, LongConsumer progress) {
    ReceivedGains reception = new ReceivedGains(theory, new Tampering(theory), Guard.OBSERVE);
    Model model = plainModel(theory);
    for (long round = 0; round < rounds; round++) {
      theory.phaseAt(round).enter(model, round);
      model.step(round, reception.at(round));
      progress.accept(round + 1);
    }
    return model.states();
  }

  /**
   * The states in continuous time, with every attack on a subcodeword obeyed. A round lasts its ε,
   * for attacks, events and signals alike.
   *
   * @param progress is told the share that is done, in thousandths
   */
  public static double[][] afterSeconds(Theory theory, double seconds, LongConsumer progress) {
    Scenario scenario = theory.scenario();
    if (!(plainModel(theory) instanceof Flow flow)) {
      throw new InputException(
          scenario.place("task"),
          "the task " + scenario.task().name() + " has no continuous-time form",
          "use --rounds");
    }
    Tampering tampering =
        new Tampering(
            theory,
            scenario.attacks().stream().filter(attack -> !Tampering.onEpsilon(attack)).toList());
    ReceivedGains reception = new ReceivedGains(theory, tampering, Guard.OBSERVE);
    // Integrating on the sensors' clock puts each jump of a signal exactly on the end of a step.
    double rateHz = scenario.rateHz();
    double end = Phase.roundAt(theory, seconds) / rateHz;
    NavigableSet<Double> jumps = new TreeSet<>(List.of(end));
    scenario.robots().stream()
        .flatMap(robot -> robot.signal().stream())
        .forEach(signal -> jumps.addAll(Signals.jumps(signal)));
    Integrator integrator =
        new Integrator(flow, scenario, rateHz, now -> progress.accept((long) (1000 * now / end)));
    Coupling[] used = reception.at(0);
    theory.phaseAt(0).enter(flow, 0);
    for (double now = 0; now < end; ) {
      if (reception.nextChange() / rateHz <= now) {
        long round = reception.nextChange();
        used = reception.at(round);
        theory.phaseAt(round).enter(flow, round);
      }
      flow.couple(used);
      double until = jumps.tailSet(now, false).first();
      if (reception.nextChange() != Long.MAX_VALUE) {
        until = Math.min(until, reception.nextChange() / rateHz);
      }
      if (!integrator.advance(now, until)) {
        break;
      }
      now = until;
      flow.reach(now);
    }
    return flow.states();
  }

  /** Steps until a verdict, but for no more than {@code effort} links × rounds. */
  @Internal
  public static Outcome outcome(Theory theory, Tampering tampering, Guard guard, double effort) {
    ReceivedGains reception = new ReceivedGains(theory, tampering, guard);
    Model model = plainModel(theory);
    double tolerance = theory.scenario().tolerance();
    double diverged = theory.divergedSpread(model.states());
    int window = Math.max(10, theory.settlingRounds());
    // A round of even the smallest swarm costs about as much as this many links.
    double affordable = effort / (reception.links.count() + 50);
    long last = (long) Math.min(affordable, (double) theory.mostRounds());
    long quietFrom = theory.lastEvent() + window;
    double[][] before = model.states();
    for (long round = 1; round <= last; round++) {
      Phase phase = theory.phaseAt(round - 1);
      phase.enter(model, round - 1);
      model.step(round - 1, reception.at(round - 1));
      if (round % window != 0) {
        continue;
      }
      double[][] states = model.states();
      double spread = phase.theory().spread(states);
      double moved = distance(before, states);
      before = states;
      if (!(spread <= diverged)) {
        return new Outcome(Verdict.DIVERGED, round);
      } else if (round > quietFrom
          && moved <= tolerance
          && phase.theory().gathered(states, tolerance)) {
        return new Outcome(Verdict.CONSENSUS, round);
      } else if (round > quietFrom && moved <= 1e-9 * spread) {
        return new Outcome(Verdict.CLUSTERED, round);
      }
    }
    return new Outcome(Verdict.UNDECIDED, last);
  }

  /** The model without the guard's running totals, which change nothing while no frame is lost. */
  private static Model plainModel(Theory theory) {
    return Theory.of(theory.scenario().withGuard(Guard.OBSERVE)).model(theory.start());
  }

  @Internal
  public static double distance(double[][] one, double[][] other) {
    double largest = 0;
    for (int robot = 0; robot < one.length; robot++) {
      for (int d = 0; d < one[robot].length; d++) {
        largest = Math.max(largest, Math.abs(one[robot][d] - other[robot][d]));
      }
    }
    return largest;
  }
}
