package org.sbdc.station.timeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.station.manager.Notice;
import org.sbdc.station.manager.SwarmView;
import org.sbdc.station.manager.SwarmView.EdgeView;
import org.sbdc.station.manager.SwarmView.Phase;
import org.sbdc.station.manager.SwarmView.RobotView;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;

/**
 * One run, as the happenings that have been added to it tell it. It gathers the reports into
 * rounds, keeps what its readers share, and passes each happening on to them.
 *
 * <p>Any thread may use it. Readers are called under its lock, so they must be quick.
 */
@Internal
public final class Timeline {
  /** Follows a timeline. */
  public interface Reader {
    default void happened(Happening happening) {}

    /** This happened before the station restarted, so it has been logged and stored already. */
    default void recalled(Happening happening) {
      happened(happening);
    }

    /** Every robot has reported this round, or has been waited for long enough. */
    default void closed(Round round, Agreement agreement) {}
  }

  /** Of changes and of commands, the newest this many are kept at hand. */
  private static final int MOST_KEPT = 10_000;

  private final Theory theory;
  private final KnownRobots robots;
  private final WeightHistory weights;
  private final AttackHistory attacks;
  private final RoundAssembler assembler;
  private final long patienceRounds;
  private final DetailSamples details = new DetailSamples();
  private final UncheckedRounds unchecked = new UncheckedRounds();
  private final NavigableMap<Long, String> changes = new TreeMap<>();
  private final Deque<Happening.Command> commands = new ArrayDeque<>();
  private final List<Reader> readers = new CopyOnWriteArrayList<>();
  private Happening.StationChanged station =
      new Happening.StationChanged(Phase.GATHERING, 0, Map.of());
  private long newestRound = -1;
  private long newestCodeword;
  private long lastRound = Long.MAX_VALUE;
  private @Nullable Round latest;
  private @Nullable Shown shown;

  /** A codeword and its theory, which is kept because the console asks for it again and again. */
  private record Shown(Happening.Broadcast codeword, Theory theory) {}

  public Timeline(Theory theory) {
    this.theory = theory;
    Scenario scenario = theory.scenario();
    robots = new KnownRobots(scenario);
    weights = new WeightHistory(theory);
    attacks = new AttackHistory(scenario);
    // Robots that wait can be as many rounds apart as there are edges between them.
    long apart = Math.max(3, scenario.waits() ? scenario.robots().size() : 0);
    patienceRounds = Math.max(apart, Math.round(2 * scenario.rateHz()));
    assembler = new RoundAssembler(theory.start(), patienceRounds, robots::isAway, this::close);
  }

  /** Adds a reader of what happens from now on. */
  public void read(Reader reader) {
    readers.add(reader);
  }

  public synchronized void add(Happening happening) {
    keep(happening);
    readers.forEach(reader -> reader.happened(happening));
    assemble(happening);
  }

  /** Adds what an earlier life of the station stored of this run. */
  synchronized void recall(Happening happening) {
    keep(happening);
    readers.forEach(reader -> reader.recalled(happening));
    assemble(happening);
  }

  private void keep(Happening happening) {
    if (happening instanceof Happening.Reported report) {
      robots.take(report);
      newestRound = Math.max(newestRound, report.telemetry().round());
      newestCodeword = Math.max(newestCodeword, report.telemetry().codeword());
    } else if (happening instanceof Happening.Skipped skipped) {
      keep(skipped.report());
    } else if (happening instanceof Happening.Alerted alerted) {
      robots.take(alerted.alert());
    } else if (happening instanceof Happening.RobotChanged change) {
      robots.take(change);
    } else if (happening instanceof Happening.StationChanged change) {
      station = change;
    } else if (happening instanceof Happening.Broadcast broadcast) {
      weights.take(broadcast);
    } else if (happening instanceof Happening.Decoded receipt) {
      weights.take(receipt);

    } else if (happening instanceof Happening.Attacked change) {
      attacks.take(change);
    } else if (happening instanceof Happening.Changed change) {
      changes.merge(change.round(), change.description(), (first, next) -> first + "; " + next);
      if (changes.size() > MOST_KEPT) {
        changes.pollFirstEntry();
      }
    } else if (happening instanceof Happening.Command command) {
      commands.add(command);
      if (commands.size() > MOST_KEPT) {
        commands.remove();
      }
    } else if (happening instanceof Happening.Unchecked span && span.fromRound() <= lastRound) {
      unchecked.add(span.robot(), span.fromRound(), span.untilRound());
    } else if (happening instanceof Happening.Ended ended) {
      lastRound = Math.min(lastRound, ended.round());
    }
  }

  private void assemble(Happening happening) {
    if (happening instanceof Happening.Reported report) {
      assembler.add(report);
    } else if (happening instanceof Happening.Skipped skipped) {
      assembler.skip(skipped.report());
    } else if (happening instanceof Happening.Gap) {
      assembler.expectGap();
    } else if (happening instanceof Happening.StartedOver) {
      assembler.loseAccount();
    } else if (happening instanceof Happening.Alerted alerted
        && alerted.alert().is(Notice.REVOKED)) {
      assembler.leaveOut(robots.indexOf(alerted.alert().robot()));
    }
  }

  private void close(Round round) {
    if (round.number() <= lastRound) {
      latest = round;
      Agreement agreement = agreementIn(round);
      details.add(round, agreement);
      readers.forEach(reader -> reader.closed(round, agreement));
    }
  }

  private Agreement agreementIn(Round round) {
    return robots.agreement(weights.aimOf(round.number() - 1).theory(), round.states());
  }

  /** Closes every round that any robot has reported, since no more reports will come. */
  public synchronized void flush() {
    assembler.flush();
  }

  /** A recorded run has been played to its end, even if the recording breaks off. */
  public synchronized void finish() {
    flush();
    if (station.phase() != Phase.STOPPED) {
      add(new Happening.StationChanged(Phase.FINISHED, station.codeword(), station.refusals()));
    }
  }

  /** The theory of the run's scenario. */
  public Theory theory() {
    return theory;
  }

  public WeightHistory weights() {
    return weights;
  }

  public DetailSamples details() {
    return details;
  }

  public AttackHistory attacks() {
    return attacks;
  }

  /** For how many rounds a silent robot is waited for. */
  public long patienceRounds() {
    return patienceRounds;
  }

  /** The newest round that any robot has reported; −1 before round 0. */
  public synchronized long newestRound() {
    return newestRound;
  }

  /** The states of the newest whole round, among the robots that count by now. */
  public synchronized Optional<Agreement> agreement() {
    return Optional.ofNullable(latest).map(this::agreementIn);
  }

  /** The events and commands that changed the objective, in words, by their rounds. */
  public synchronized NavigableMap<Long, String> changes() {
    return new TreeMap<>(changes);
  }

  public synchronized List<Happening.Command> commands() {
    return List.copyOf(commands);
  }

  public synchronized UncheckedRounds.Summary unchecked() {
    return unchecked.summary(theory.scenario());
  }

  public synchronized RobotView robot(int robot) {
    return robots.view(robot);
  }

  synchronized Happening.StationChanged station() {
    return station;
  }

  /** The swarm as the manager knew it at the newest happening. */
  public synchronized SwarmView view() {
    Scenario scenario = theory.scenario();
    Happening.Broadcast codeword = weights.newestIn(newestRound);
    if (shown == null || !shown.codeword.equals(codeword)) {
      shown = new Shown(codeword, weights.theoryOf(codeword));
    }
    long until = weights.lastBeforeEvent(newestRound);
    List<EdgeView> edges = new ArrayList<>();
    for (int edge = 0; edge < scenario.edges().size(); edge++) {
      edges.add(
          new EdgeView(
              scenario.between(edge),
              weights.isLive(codeword, edge),
              codeword.objective().weight(scenario, edge),
              weights.decoded(scenario.edges().get(edge).first(), edge, until),
              weights.decoded(scenario.edges().get(edge).second(), edge, until)));
    }
    // Older recordings have no word of the station, and their reports show that it ran.
    boolean untold = station.codeword() == 0 && station.phase() == Phase.GATHERING;
    return new SwarmView(
        untold && newestRound >= 0 ? Phase.RUNNING : station.phase(),
        newestRound,
        station.codeword() == 0 ? newestCodeword : station.codeword(),
        shown.theory.epsilon(),
        shown.theory,
        IntStream.range(0, scenario.robots().size()).mapToObj(robots::view).toList(),
        edges,
        station.refusals());
  }
}
