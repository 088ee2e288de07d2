package org.sbdc.bench.body;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sbdc.core.body.Situation;
import org.sbdc.core.body.Wish;
import org.sbdc.station.chassis.KeepOut;
import org.sbdc.station.manager.CommandRefused;
import org.sbdc.station.manager.SwarmView.Presence;
import org.sbdc.station.scenario.TaskSpec;

/**
 * One seeded run of the real firmware and manager on wheels. Its laws try to ram, its jammer drops,
 * holds and repeats messages, and robots die, reboot or are revoked.
 */
final class SafetySoak {
  private static final double SECONDS = 24;

  /** The drift of one robot's odometry that the keep-out leaves room for, as the manual says. */
  private static final double MOST_DRIFT_METRES = 0.025;

  /** A centre this far outside the fence is still at it, as the manual says. */
  private static final double FENCE_METRES = 0.01;

  private final SplittableRandom random;
  private final FloorTrial swarm;
  private final TaskSpec.Motion keys;
  private final StringBuilder story = new StringBuilder();
  private double driftMetres;
  private double drivenMetres;

  /** The robots that have known a neighbour's position. Under `skip`, a slow link brings none. */
  private final BitSet heard = new BitSet();

  SafetySoak(long seed) {
    random = new SplittableRandom(seed).split();
    String text = RandomFloor.draw(random);
    story.append(text);
    swarm = new FloorTrial(text, seed);
    keys = swarm.scenario.task().motion().orElseThrow();
  }

  /** The scenario, and what was done to it. */
  String story() {
    return story.toString();
  }

  /** How far the robots drove in all, since a swarm that stands proves nothing. */
  double drivenMetres() {
    return drivenMetres;
  }

  /**
   * Whether the keep-out is promised. There must be no warning. Robots that go by odometry alone
   * must have drifted no further than the promise assumes, and have heard each robot that is gone.
   */
  boolean isPromised() {
    KeepOut keepOut = new KeepOut(swarm.scenario);
    boolean allSee =
        keepOut.chassis().stream().allMatch(chassis -> chassis.fan().sightMetres() > 1);
    boolean knowEnough = driftMetres <= MOST_DRIFT_METRES && !isOneGoneUnheard();
    return keepOut.warning().isEmpty() && (allSee || knowEnough);
  }

  private boolean isOneGoneUnheard() {
    Set<Presence> gone = Set.of(Presence.REVOKING, Presence.REVOKED, Presence.LEFT_OUT);
    return !keys.fixes()
        && heard.isEmpty()
        && swarm.trial.view().robots().stream().anyMatch(robot -> gone.contains(robot.presence()));
  }

  /** Runs, and returns each promise that was broken. */
  List<String> run() {
    int robots = swarm.floor.size();
    IntStream.range(0, robots).forEach(robot -> swarm.wishes.put(robot, watched(robot)));
    swarm.radio = jammer();
    swarm.later(random.nextDouble(2, SECONDS / 2), () -> mishap(random.nextInt(robots)));
    swarm.start();
    for (int second = 1; second <= SECONDS; second++) {
      List<double[]> before = IntStream.range(0, robots).mapToObj(swarm::position).toList();
      swarm.runFor(1);
      for (int robot = 0; robot < robots; robot++) {
        drivenMetres += Swarms.distance(before.get(robot), swarm.position(robot));
      }
      if (second % 4 == 0) {
        command(swarm.trial.controls()::start);
      }
    }
    List<String> broken = new ArrayList<>();
    if (isPromised()) {
      check("keep-out", swarm.closestMetres - keys.keepOutMetres(), broken);
    }
    // With no tracker, the floor's marks are only as good as the odometry.
    double beyondRoom = driftMetres > MOST_DRIFT_METRES ? driftMetres : 0;
    check("obstacle", swarm.closestToObstacle - keys.keepOutMetres() / 2 + beyondRoom, broken);
    check("fence", swarm.leastInsideFence + FENCE_METRES + driftMetres, broken);
    return broken;
  }

  private static void check(String promise, double spareMetres, List<String> broken) {
    if (!(spareMetres >= 0)) {
      broken.add("%s broken by %.1f mm".formatted(promise, -1000 * spareMetres));
    }
  }

  private BiConsumer<Situation, Wish> watched(int robot) {
    BiConsumer<Situation, Wish> law = law(robot);
    return (now, wish) -> {
      if (!keys.fixes()) {
        double off = Swarms.distance(new double[] {now.x, now.y}, swarm.position(robot));
        driftMetres = Math.max(driftMetres, off);
      }
      if (DoubleStream.of(now.neighbourX).anyMatch(Double::isFinite)) {
        heard.set(robot);
      }
      law.accept(now, wish);
    };
  }

  /** These laws know the true positions, and so aim well however the radio is jammed. */
  private BiConsumer<Situation, Wish> law(int robot) {
    int kind = random.nextInt(8);
    double angle = random.nextDouble(2 * Math.PI);
    story.append("\n# robot %d has law %d".formatted(robot, kind));
    return (now, wish) -> {
      double[] prey = nearestOther(robot);
      double turning = angle + 2.5 * Math.floor(swarm.seconds() / 3);
      switch (kind) {
        case 0 -> wish.place(prey[0], prey[1]);
        case 1 -> wish.velocity(1e300 * (prey[0] - now.x), 1e300 * (prey[1] - now.y));
        case 2 -> {
          // So near a place is no reason for a detour, which leaves only the keep-out.
          double share = 0.1 / Swarms.distance(prey, swarm.position(robot));
          wish.place(now.x + share * (prey[0] - now.x), now.y + share * (prey[1] - now.y));
        }
        case 3 -> {
          wish.place(prey[0], prey[1]);
          wish.crowdMetres = 100;
        }
        case 4 -> wish.velocity(9 * Math.cos(turning), 9 * Math.sin(turning));
        case 5 ->
            keys.obstacles().stream()
                .findFirst()
                .ifPresentOrElse(
                    disc -> wish.velocity(9 * (disc.x() - now.x), 9 * (disc.y() - now.y)),
                    () -> wish.place(1e12 * Math.cos(turning), 1e12 * Math.sin(turning)));
        default -> {
          // The task's own wish stands.
        }
      }
    };
  }

  private double[] nearestOther(int robot) {
    double[] own = swarm.position(robot);
    return IntStream.range(0, swarm.floor.size())
        .filter(other -> other != robot)
        .mapToObj(swarm::position)
        .min(Comparator.comparingDouble(at -> Swarms.distance(at, own)))
        .orElseThrow();
  }

  /** In spells, it drops, holds back or repeats what one robot or all of them receive. */
  private FloorTrial.Radio jammer() {
    int kind = random.nextInt(6);
    int victim = random.nextInt(-1, swarm.floor.size());
    boolean sparesTheStation = random.nextBoolean();
    double from = random.nextDouble(1, 4);
    double spell = random.nextDouble(0.3, 5);
    double hold = random.nextDouble(0.1, 1.5);
    story.append(
        "\n# jammer %d on robot %d from %.2f s in spells of %.2f s, holding %.2f s, station spared: %s"
            .formatted(kind, victim, from, spell, hold, sparesTheStation));
    return (robot, fromNeighbour, deliver) -> {
      double since = swarm.seconds() - from;
      boolean jams =
          since > 0
              && since % (2 * spell) < spell
              && (victim < 0 || victim == robot)
              && (fromNeighbour || !sparesTheStation);
      if (!jams || kind >= 3) {
        deliver.run();
      }
      if (jams && (kind == 2 || kind == 3)) {
        swarm.later(hold, deliver);
      }
    };
  }

  private void mishap(int robot) {
    int kind = random.nextInt(10);
    story.append("\n# mishap %d of robot %d at %.2f s".formatted(kind, robot, swarm.seconds()));
    if (kind <= 1) {
      swarm.trial.rig.kill(robot);
    }
    if (kind == 1) {
      swarm.later(3, () -> command(swarm.trial.controls()::goOnWithoutMissing));
    } else if (kind == 2) {
      swarm.trial.rig.boot(robot);
    } else if (kind == 3) {
      command(() -> swarm.trial.controls().revoke(robot));
    }
  }

  private void command(Runnable command) {
    try {
      command.run();
    } catch (CommandRefused refused) {
      story.append("\n# refused: ").append(refused.getMessage());
    }
  }
}
