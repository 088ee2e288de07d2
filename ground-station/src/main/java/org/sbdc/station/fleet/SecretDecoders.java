package org.sbdc.station.fleet;

import java.util.List;
import org.sbdc.station.scenario.Coding;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/** Puts a fleet's own decoders wherever its scenario asks for random ones. */
final class SecretDecoders {
  private final Keyring ring;

  private SecretDecoders(Keyring ring) {
    this.ring = ring;
  }

  static Scenario drawnInto(Scenario plan, Keyring ring) {
    SecretDecoders secrets = new SecretDecoders(ring);
    List<Integer> numbers = plan.robots().stream().map(robot -> ring.number(robot.id())).toList();
    return plan.copy()
        .task(secrets.task(plan.task()))
        .edges(plan.edges().stream().map(edge -> secrets.edge(edge, numbers)).toList())
        .build();
  }

  private Edge edge(Edge edge, List<Integer> numbers) {
    String owner = Keyring.edge(numbers.get(edge.first()), numbers.get(edge.second()));
    Coding coding = coding(owner, edge.coding(), edge.weight());
    return new Edge(edge.first(), edge.second(), edge.weight(), coding, edge.place());
  }

  private TaskSpec task(TaskSpec task) {
    return task.estimatorGains().map(this::gains).map(task::withGains).orElse(task);
  }

  private TaskSpec.Gains gains(TaskSpec.Gains gains) {
    return new TaskSpec.Gains(
        gain("alpha", gains.alpha()), gain("kp", gains.kp()), gain("ki", gains.ki()));
  }

  private TaskSpec.Gain gain(String name, TaskSpec.Gain gain) {
    Coding coding = coding("gain." + name, gain.coding(), gain.value());
    return new TaskSpec.Gain(gain.value(), coding, gain.place());
  }

  private Coding coding(String owner, Coding stated, double value) {
    return stated.random()
        ? new Coding(ring.decoder(owner, stated.decoder().lipschitz(), value), true)
        : stated;
  }
}
