package org.sbdc.station.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.air.AirWarnings;
import org.sbdc.station.chassis.SafetyWarnings;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.cli.ScenarioFile;
import org.sbdc.station.cli.Table;
import org.sbdc.station.fleet.BrokerFiles;
import org.sbdc.station.fleet.BrokerFlags;
import org.sbdc.station.fleet.ConfinedMosquitto;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.fleet.Provisioning;
import org.sbdc.station.fleet.Provisioning.Change;
import org.sbdc.station.fleet.Provisioning.Outcome;
import org.sbdc.station.fleet.Provisioning.RobotFolder;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sbdc provision}. */
@Command(
    name = "provision",
    description = "Write a fleet's keys, a bundle for each robot, and the broker's configuration.",
    footer = "%nRun it again after any change to the scenario. It keeps the keys that exist.")
final class ProvisionCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private ScenarioFile file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FLEET",
      description = "The fleet's folder.")
  private Path root;

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description =
          "Where the robots find the broker: HOST or tcp://HOST:1883, or ssl://HOST:8883 for TLS and an access list. Default: the fleet's present broker, or "
              + Fleets.DEFAULT_BROKER
              + ".")
  private @Nullable String broker;

  @Mixin private BrokerFlags brokerFlags;

  @Option(
      names = "--forward-secrecy",
      description =
          "Upgrade an old fleet, so that stolen keys cannot open recorded traffic. A new fleet has this already. Flash every robot afterwards.")
  private boolean forwardSecrecy;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    Optional<BrokerAddress> address = Optional.ofNullable(broker).map(this::address);
    Scenario scenario = file.load();
    Theory.of(scenario).check();
    refuseReservedPins(scenario);
    FleetFolder folder = new FleetFolder(root);
    Outcome outcome;
    try {
      outcome = new Provisioning(folder).run(scenario, address, brokerFlags, forwardSecrecy);
    } catch (IOException e) {
      throw new RunException(
          "cannot write the fleet to %s (%s). No key is lost: run this again once the folder can be written."
              .formatted(root, e),
          e);
    }
    warn(outcome.fleet());
    if (json) {
      Json.print(spec.commandLine().getOut(), asJson(outcome, folder));
    } else {
      print(outcome, folder, spec.commandLine().getOut());
    }
    return 0;
  }

  private static void refuseReservedPins(Scenario scenario) {
    for (Robot robot : scenario.robots()) {
      Wiring.of(robot.hardware(), scenario.task().motion().isPresent())
          .onReservedPin()
          .ifPresent(
              wrong -> {
                throw new InputException(robot.place(), wrong.problem(), wrong.fix());
              });
    }
  }

  private BrokerAddress address(String url) {
    Place flag = new Place("--broker", 0);
    if (url.matches("(?i)embedded|memory")) {
      throw new InputException(
          flag,
          "only the bench has the broker '" + url + "'",
          "give the broker's name or IP address");
    }
    BrokerAddress address = brokerFlags.address(url);
    if (address.host().matches("0\\.0\\.0\\.0|::")) {
      throw new InputException(
          flag, "a robot cannot call " + address.host(), "give the broker's name or IP address");
    }
    String label = "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?";
    if (address.tls() && !address.host().matches(".*:.*|" + label + "(\\." + label + ")*")) {
      throw new InputException(
          flag,
          "a certificate cannot carry the name '" + address.host() + "'",
          "give the broker's IP address");
    }
    return address;
  }

  private void warn(Fleet fleet) {
    Stream.concat(
            SafetyWarnings.of(Theory.of(fleet.scenario())).stream(),
            new AirWarnings(Theory.of(fleet.scenario())).ofCrowding().stream())
        .forEach(words -> spec.commandLine().getErr().println("sbdc: warning: " + words));
    if (BrokerFiles.isLoopback(BrokerAddress.parse(fleet.broker()))
        && fleet.scenario().robots().stream().anyMatch(robot -> robot.host().isPresent())) {
      spec.commandLine()
          .getErr()
          .printf(
              "sbdc: warning: a board cannot reach %s. Give --broker this computer's address on the robots' network.%n",
              fleet.broker());
    }
  }

  private static Map<String, Object> asJson(Outcome outcome, FleetFolder folder) {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("fleet", outcome.fleet().id());
    result.put("broker", outcome.fleet().broker());
    result.put(
        "broker_configuration",
        outcome.fleet().access().isShared() ? null : folder.brokerConfiguration());
    result.put("broker_change", outcome.broker());
    result.put("forward_secrecy", outcome.fleet().isForwardSecret());
    result.put("robots", outcome.robots().stream().map(ProvisionCommand::asJson).toList());
    result.put("retired", outcome.retired());
    return result;
  }

  private static Map<String, Object> asJson(RobotFolder robot) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("id", robot.bundle().name());
    row.put("number", robot.bundle().number());
    row.put("bundle", robot.path());
    row.put("change", robot.change());
    row.put("carries", robot.bundle().wiring().parts());
    return row;
  }

  private static void print(Outcome outcome, FleetFolder folder, PrintWriter out) {
    out.printf(
        "Fleet %s, with its broker at %s%n%n", outcome.fleet().id(), outcome.fleet().broker());
    Table table = new Table("robot", "folder", "bundle");
    for (RobotFolder robot : outcome.robots()) {
      table.row(
          robot.bundle().name(), robot.path(), robot.change().name().toLowerCase(Locale.ROOT));
    }
    table.print(out);
    printParts(outcome.robots(), out);
    for (String id : outcome.retired()) {
      out.printf("%nRobot %s has left the fleet. Its folder is now in %s.%n", id, folder.retired());
    }
    List<RobotFolder> stale =
        outcome.robots().stream().filter(robot -> robot.change() != Change.UNCHANGED).toList();
    out.printf(
        "%n%s%n",
        stale.isEmpty()
            ? "No robot needs flashing."
            : stale.size() + " of " + outcome.robots().size() + " robots need flashing.");
    if (outcome.broker() == Change.CHANGED) {
      out.println("The broker's files have changed: restart it, and the station.");
    }
    boolean shared = outcome.fleet().access().isShared();
    boolean confined =
        !shared && ConfinedMosquitto.isOn(Path.of(System.getProperty("sbdc.root", "/")));
    if (confined) {
      out.printf(
          "AppArmor keeps this computer's Mosquitto from reading the fleet's files, so let the station serve the broker.%n%n");
    } else if (shared) {
      out.printf(
          "The broker is shared, with %s. Its ACL must allow reading and writing sbdc/%s/#.%n%n",
          outcome.fleet().access(), outcome.fleet().id());
    } else {
      out.printf("%n  mosquitto -c %s%n", FleetFolder.quoted(folder.brokerConfiguration()));
    }
    if (!stale.isEmpty()) {
      out.printf(
          "  sbdc flash %s    # or, to rehearse: sbdc robot %s%n",
          FleetFolder.quoted(folder.root()), FleetFolder.quoted(stale.get(0).path()));
    }
    out.printf(
        "  sbdc station %s%s%n",
        FleetFolder.quoted(folder.root()), confined ? " --serve-broker" : "");
  }

  private static void printParts(List<RobotFolder> robots, PrintWriter out) {
    Map<List<String>, List<String>> idsByParts = new LinkedHashMap<>();
    for (RobotFolder robot : robots) {
      Wiring wiring = robot.bundle().wiring();
      if (!wiring.isBare()) {
        idsByParts
            .computeIfAbsent(wiring.parts(), unused -> new ArrayList<>())
            .add(robot.bundle().name());
      }
    }
    idsByParts.forEach(
        (parts, ids) ->
            out.printf(
                "%n%s must carry: %s.",
                ids.size() == robots.size() ? "Each robot" : "Robot " + String.join(", ", ids),
                String.join(", ", parts)));
    if (!idsByParts.isEmpty()) {
      out.printf(
          "%nOn a board, 'sbdc-robot check' prints the chassis that matches what is wired.%n");
    }
  }
}
