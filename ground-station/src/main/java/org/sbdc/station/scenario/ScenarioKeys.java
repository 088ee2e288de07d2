package org.sbdc.station.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sbdc.core.rounds.Guard;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Numerals;
import org.sbdc.station.input.Place;
import org.sbdc.station.input.TextFile;
import org.sbdc.station.input.Value;

/** The top level of a scenario, with its defaults. */
final class ScenarioKeys {
  static final int VERSION = 1;
  private static final List<String> KEYS =
      List.of(
          "robots",
          "edges",
          "attacks",
          "events",
          "version",
          "name",
          "task",
          "rate_hz",
          "rounds",
          "epsilon",
          "guard",
          "on_tamper",
          "tolerance",
          "expect",
          "decoder",
          "network",
          "chassis",
          Params.KEY,
          Params.SEED_KEY);

  private final TextFile file;
  private final Fields top;
  private final TaskKeys<?> kind;
  private final long seed;

  ScenarioKeys(TextFile file, Value document, long seed) {
    // A later version may have keys that this one does not know, so its number is checked first.
    Value version = document.isMapping() ? document.entries().get("version") : null;
    if (version != null && !version.isNull() && Numerals.parse(version.text()) != VERSION) {
      throw version.mustBe(
          String.valueOf(VERSION), "use the sbdc that the file was written for, or correct it");
    }
    // So may a plug-in that is not loaded.
    this.kind = KnownTasks.named(document.peek("task"));
    this.file = file;
    this.top = document.fields(keys());
    this.seed = seed;
  }

  static List<String> keys() {
    return Stream.of(
            KEYS.stream(),
            Options.keys(Options.Section.TOP),
            KnownTasks.keys(TaskKeys::keys).stream())
        .flatMap(keys -> keys)
        .toList();
  }

  private static List<String> networkKeys() {
    return Stream.concat(Stream.of("loss"), Options.keys(Options.Section.NETWORK)).toList();
  }

  Scenario read() {
    return with(robots -> EdgeList.read(top, file, robots));
  }

  /** The function gives the edges, from the robots that the scenario lists. */
  Scenario with(Function<List<Robot>, EdgeList> edgesAmong) {
    SplittableRandom forStarts = new SplittableRandom(seed);
    SplittableRandom forDecoders = forStarts.split();
    DecoderKeys decoder = top.get("decoder").map(DecoderKeys::read).orElse(DecoderKeys.IDENTITY);

    KnownTasks.forbidOthers(kind, top, TaskKeys::keys);
    TaskSpec task = kind.read(top, forDecoders);
    RobotKeys robots = new RobotKeys(file, top, task, forStarts);
    EdgeList edgeList = edgesAmong.apply(robots.listed());
    RobotIndex roster = robots.roster(edgeList.topology());
    List<Edge> edges = edgeList.edges(roster, task, decoder, forDecoders);
    task.leader().ifPresent(id -> roster.indexOf(id, top.require("leader", "").place()));
    Params params =
        new Params(
            top.get(Params.KEY).map(own -> Params.read(own, task)).orElse(Map.of()),
            robots.params(),
            edgeList.params(roster.robots(), edges, task),
            robots.withOffset(),
            top.get(Params.SEED_KEY).map(given -> Params.seed(given, task)).orElse(seed));
    Map<String, Place> places = new HashMap<>(top.places());
    places.put("", file.place(0));
    Pieces.requireOne(roster.robots(), edges, places.getOrDefault("edges", file.place(0)));
    Optional<Fields> network = top.get("network").map(keys -> keys.fields(networkKeys()));
    Scenario scenario =
        new Scenario(
            top.get("name").map(Value::text).orElseGet(this::nameOfFile),
            task instanceof LawSpec law ? law.with(params) : task,
            top.get("rate_hz").map(rate -> rate.between(0.01, 100_000)).orElse(50.0),
            unlessAuto("rounds")
                .map(n -> OptionalLong.of(n.whole(1, Scenario.MAX_ROUNDS)))
                .orElse(OptionalLong.empty()),
            epsilon(kind),
            top.get("guard").map(guard -> guard.oneOf(Guard.class)).orElse(Guard.ENFORCE),
            top.get("on_tamper")
                .map(answer -> answer.oneOf(TamperResponse.class))
                .orElse(TamperResponse.REPORT),
            top.get("tolerance").map(Value::positive).orElse(kind.defaultTolerance()),
            top.get("expect").map(verdict -> verdict.oneOf(Verdict.class)),
            roster.robots(),
            edges,
            top.get("attacks")
                .map(new AttackKeys(task, roster, edgeList.topology())::read)
                .orElse(List.of()),
            network.flatMap(keys -> keys.get("loss")).map(loss -> loss.between(0, 1)).orElse(0.0),
            seed,
            Map.copyOf(places),
            options(network, task.motion().isPresent() && robots.haveDrawnStarts()));
    List<ScenarioEvent> events =
        top.get("events")
            .map(new EventKeys(scenario, roster, edgeList.topology())::read)
            .orElse(List.of());
    return scenario.copy().options(scenario.options().withEvents(events)).build();
  }

  /** A drawn start is nowhere on a real floor, so it is no home either. */
  private Options options(Optional<Fields> network, boolean drawnPlaces) {
    HomePlace home = drawnPlaces ? HomePlace.FIRST_RUN : HomePlace.START;
    Options options = Options.DEFAULT.with(Options.HOME, home).read(Options.Section.TOP, top);
    return network.map(keys -> options.read(Options.Section.NETWORK, keys)).orElse(options);
  }

  private OptionalDouble epsilon(TaskKeys<?> task) {
    Optional<Value> epsilon = unlessAuto("epsilon");
    if (epsilon.isEmpty()) {
      return OptionalDouble.empty();
    }
    double value = epsilon.get().positive();
    if (task.ownStep().isPresent() && value != 1) {
      throw epsilon
          .get()
          .error(
              "cannot be set for the task " + task.name() + ", where " + task.ownStep().get(),
              "remove it");
    }
    return OptionalDouble.of(value);
  }

  private Optional<Value> unlessAuto(String key) {
    return top.get(key).filter(value -> !value.is("auto"));
  }

  private String nameOfFile() {
    String name = file.name().substring(file.name().lastIndexOf('/') + 1);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
