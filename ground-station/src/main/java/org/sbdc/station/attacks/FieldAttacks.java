package org.sbdc.station.attacks;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.mqtt.timing.RealTimeLoop;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.manager.Listener;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.scenario.Attack;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.AttackHistory;

/** A scenario's attacks on a real fleet. */
@Internal
public final class FieldAttacks implements Listener, AutoCloseable {
  private final List<Attack> attacks;

  private final AtomicLongArray rounds;

  private final Optional<PahoLink> link;
  private final Optional<RealTimeLoop> outsider;

  private FieldAttacks(Fleet fleet, Theory theory, Manager manager) {
    Scenario scenario = theory.scenario();
    attacks = scenario.attacks();
    rounds = new AtomicLongArray(scenario.robots().size());
    Targets targets = new Targets(fleet, manager::run);
    IntStream.range(0, rounds.length())
        .forEach(robot -> targets.follow(robot, () -> rounds.get(robot)));
    link = attacks.stream().filter(FieldAttacks::isInjected).findAny().map(any -> fleet.newLink());
    outsider = link.map(own -> RealTimeLoop.start("sbdc-outsider", Injector.open(targets, own)));
  }

  /** Sets the attacks of a theory going. They must be ones that the field {@link #allows}. */
  public static FieldAttacks start(
      Fleet fleet, Theory theory, Manager manager, Consumer<String> log) {
    FieldAttacks started = new FieldAttacks(fleet, theory, manager);
    new InsiderSeat(theory).takeAt(manager);
    manager.listen(started);
    log.accept(
        started.attacks.isEmpty()
            ? "--attacks is on, but the scenario has none that can run here."
            : "ATTACKS ARE ON: this station attacks its own fleet.");
    for (Attack attack : fleet.scenario().attacks()) {
      String name = AttackHistory.logged(attack, theory.scenario());
      log.accept(
          allows(fleet, attack)
              ? "Armed: " + name + ", from round " + attack.fromRound() + "."
              : "Only the bench can run the " + name + ": " + whyNot(attack) + ".");
    }
    return started;
  }

  /** The ACL that goes with a fleet's certificates lets no client write to another's topics. */
  public static boolean allows(Fleet fleet, Attack attack) {
    return attack.attacker() == Attack.Attacker.INSIDER
        || (isInjected(attack) && fleet.credentials().isEmpty());
  }

  private static boolean isInjected(Attack attack) {
    return attack.attacker() == Attack.Attacker.OUTSIDER && Injector.TYPES.contains(attack.type());
  }

  private static String whyNot(Attack attack) {
    if (attack.attacker() != Attack.Attacker.OUTSIDER) {
      return "it needs a robot with other firmware";
    }
    return isInjected(attack)
        ? "the broker's certificates and ACL keep an outsider out"
        : "a client cannot hold back another's messages";
  }

  @Override
  public void telemetry(int robot, Telemetry telemetry) {
    rounds.set(robot, telemetry.round());
  }

  @Override
  public void close() {
    outsider.ifPresent(RealTimeLoop::close);
    link.ifPresent(PahoLink::close);
  }
}
