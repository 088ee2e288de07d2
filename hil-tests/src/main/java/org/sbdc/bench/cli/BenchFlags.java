package org.sbdc.bench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.body.Worlds.Hardware;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.BenchOptions.Clock;
import org.sbdc.bench.rig.HeapBudget;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.console.ConsoleFlags;
import org.sbdc.station.fleet.BrokerFlags;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Words;
import org.sbdc.station.results.Trajectory;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of {@code bench} that say how a scenario runs. */
final class BenchFlags {

  /** A robot takes five threads on a broker, and one or more on the real clock. */
  private static final int MAX_ROBOTS_WITH_THREADS = 1_000;

  private static final int MAX_ROBOTS = 20_000;

  /** So that a robot's frames and orders fit in one MQTT message. */
  private static final int MAX_DEGREE = 1_000;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Take exactly N steps (default: the scenario's, or until the verdict).")
  private @Nullable Long rounds;

  @Option(
      names = "--broker",
      paramLabel = "BROKER",
      description =
          "The MQTT broker: embedded (default), memory (no sockets, and fastest), a host, or a URL such as tcp://localhost:1883.")
  private String broker = BenchOptions.EMBEDDED;

  @Mixin private BrokerFlags brokerFlags;
  private BrokerAccess access = BrokerAccess.NONE;

  @Option(
      names = "--clock",
      paramLabel = "CLOCK",
      description =
          "lockstep (default) simulates time, so a run repeats exactly. real uses the computer's clock.")
  private @Nullable Clock clock;

  @Option(
      names = "--hardware",
      paramLabel = "LEVEL",
      description =
          "model (default) simulates the wheels and sensors. pins also runs the real drivers, on simulated chips.")
  private Hardware hardware = Hardware.MODEL;

  @Option(
      names = "--external",
      paramLabel = "ID",
      description =
          "Leave this robot to another process or a board, and write its bundle. Uses the real clock.")
  private @Nullable String external;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of everything random (default: 1).")
  private long seed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "A..B",
      converter = SeedRange.Converter.class,
      description =
          "Run each of these seeds, on all cores, and summarise the runs. The default broker is then memory.")
  private @Nullable SeedRange seeds;

  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B,C",
      converter = Variation.Converter.class,
      description =
          "Run with each of these values for a key of the scenario, such as attacks.0.delta. Repeat it for a grid.")
  private List<Variation> variations = new ArrayList<>();

  @Option(
      names = "--console",
      description = "Serve the console, and run on the real clock until Ctrl-C.")
  private boolean console;

  @Mixin private ConsoleFlags consoleFlags;

  boolean console() {
    return console;
  }

  ConsoleFlags consoleFlags() {
    return consoleFlags;
  }

  /** The first, where there are many. */
  long seed() {
    return seeds == null ? seed : seeds.first();
  }

  /** The seeds of a job with many runs; empty for one run of each file. */
  Optional<SeedRange> seeds() {
    return Optional.ofNullable(
        seeds == null && !variations.isEmpty() ? new SeedRange(seed, 1) : seeds);
  }

  Grid grid() {
    return new Grid(variations);
  }

  void check(int files) {
    if (seeds != null && (files > 1 || console || external != null || !given("--seed").isEmpty())) {
      throw misuse("--seeds needs one file, and neither --seed, --console nor --external");
    }
    if (!variations.isEmpty() && (files > 1 || console || external != null)) {
      throw misuse("--vary needs one file, and neither --console nor --external");
    }
    seeds().ifPresent(range -> grid().check(range.count()));
    if (seeds().isPresent() && given("--broker").isEmpty() && clock != Clock.REAL) {
      // In lockstep every broker gives the same result, and this one is the fastest.
      broker = BenchOptions.MEMORY;
    }
    if (rounds != null && (rounds < 0 || rounds > Scenario.MAX_ROUNDS)) {
      throw misuse("--rounds must be from 0 to " + Scenario.MAX_ROUNDS + ", not " + rounds);
    }
    checkBroker();
    if (console && (files > 1 || clock == Clock.LOCKSTEP)) {
      throw misuse("--console needs one file and the real clock");
    }
    if (!console && consoleFlags.given()) {
      throw misuse("--port and --listen are the console's: add --console");
    }
    if (external != null
        && (files > 1 || clock == Clock.LOCKSTEP || broker.equals(BenchOptions.MEMORY))) {
      throw misuse(
          "--external needs one file, the real clock, and a broker that another process can reach");
    }
  }

  private void checkBroker() {
    List<String> own = List.of(BenchOptions.EMBEDDED, BenchOptions.MEMORY);
    if (own.contains(Words.lower(broker))) {
      broker = Words.lower(broker);
      if (brokerFlags.given()) {
        throw misuse("a login or an authority is for a shared broker: name it with --broker HOST");
      }
    } else if (broker.matches("(?i)[a-z]+") && Words.nearest(broker, own).isPresent()) {
      throw misuse(
          "--broker must be embedded, memory or a URL. For a host called "
              + broker
              + ", write tcp://"
              + broker);
    } else {
      BrokerAddress address = brokerFlags.address(broker);
      broker = address.toString();
      access = brokerFlags.checked(address, brokerFlags.read());
    }
  }

  BenchOptions options(Theory theory, Optional<Path> out) {
    Scenario scenario = theory.scenario();
    OptionalLong count = rounds == null ? scenario.rounds() : OptionalLong.of(rounds);

    if (out.isPresent() && count.orElse(0) > Trajectory.mostRounds(scenario)) {
      throw misuse(
          "--out holds at most %,d numbers, which is %,d rounds of this swarm. Run fewer, or leave --out off"
              .formatted(Trajectory.MAX_NUMBERS, Trajectory.mostRounds(scenario)));
    }
    Clock time =
        external != null || console
            ? Clock.REAL
            : Optional.ofNullable(clock).orElse(Clock.LOCKSTEP);
    checkSize(scenario, time);
    BenchOptions options =
        new BenchOptions(
            broker,
            time,
            hardware,
            console && rounds == null ? OptionalLong.of(Run.NEVER) : count,
            out.isPresent(),
            Optional.ofNullable(external).map(id -> external(scenario, id, out)),
            access);
    HeapBudget.OF_THIS_PROCESS.check(scenario, options);
    return options;
  }

  private void checkSize(Scenario scenario, Clock time) {
    boolean threadless = broker.equals(BenchOptions.MEMORY) && time == Clock.LOCKSTEP;
    int most = threadless ? MAX_ROBOTS : MAX_ROBOTS_WITH_THREADS;
    if (scenario.robots().size() > most) {
      throw new InputException(
          scenario.place("robots"),
          "%,d robots are more than the %,d that this bench runs"
              .formatted(scenario.robots().size(), most),
          threadless
              ? "use 'sbdc predict', or a smaller swarm"
              : "use --broker memory, in lockstep");
    }
    List<List<Integer>> incident = scenario.incidentEdges();
    for (int robot = 0; robot < incident.size(); robot++) {
      if (incident.get(robot).size() > MAX_DEGREE) {
        throw new InputException(
            scenario.robots().get(robot).place(),
            "robot %s has more than %,d neighbours"
                .formatted(scenario.robots().get(robot).id(), MAX_DEGREE),
            "use 'sbdc predict', or fewer edges");
      }
    }
  }

  private BenchOptions.External external(Scenario scenario, String id, Optional<Path> out) {
    int robot = scenario.robots().stream().map(Robot::id).toList().indexOf(id);
    if (robot < 0) {
      throw misuse("--external: the scenario has no robot '" + id + "'");
    }
    try {
      Path folder =
          out.isPresent()
              ? out.get().resolve("external")
              : Files.createTempDirectory("sbdc-external-");
      return new BenchOptions.External(robot, folder.resolve(BundleFile.NAME));
    } catch (IOException e) {
      throw new RunException(
          "cannot make a folder for the bundle (" + e.getMessage() + "): name one with --out", e);
    }
  }

  /** The command line that repeats the run of one file. */
  String command(Path file) {
    return command(file, "")
        + words("--vary")
        + words("--seed")
        + words("--seeds")
        + (console ? " --console" : "");
  }

  /** The command line that repeats one of many runs. */
  String command(Path file, Grid.Cell cell, long onlySeed) {
    return command(file, cell.flags() + " --seed " + onlySeed);
  }

  private String command(Path file, String ending) {
    return Stream.of(
            "--plugin",
            "--rounds",
            "--broker",
            "--broker-user",
            "--broker-password-file",
            "--broker-ca",
            "--clock",
            "--hardware",
            "--external")
        .map(this::words)
        .collect(Collectors.joining("", "sbdc bench " + quoted(file.toString()), ending));
  }

  private String words(String flag) {
    return given(flag).stream()
        .map(value -> " " + flag + " " + quoted(value))
        .collect(Collectors.joining());
  }

  private List<String> given(String flag) {
    return spec.findOption(flag).originalStringValues();
  }

  static String quoted(String word) {
    return word.matches("[\\w./:@,+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
