package org.sbdc.station.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.input.Fields;

/**
 * The keys of a scenario that have no component of their own in {@link Scenario}. One constant here
 * is all that a new key needs to be accepted, read, copied and written.
 *
 * @param given the values that differ from their defaults, each under its option's first key
 * @param events in the order of their rounds
 * @param destination in the scenario of a phase, where the latest {@code goto} leads
 */
@Internal
public record Options(
    Map<String, Object> given, List<ScenarioEvent> events, Optional<List<Double>> destination) {
  public static final Options DEFAULT = new Options(Map.of(), List.of(), Optional.empty());
  private static final List<Option<?>> ALL = new ArrayList<>();

  public static final Option<Waiting> WAITING =
      declare(
          Section.TOP, Waiting.DEFAULT, Waiting::read, Waiting::write, "late_frames", "patience_s");

  public static final Option<LiarResponse> ON_LIAR =
      declare(
          Section.TOP,
          LiarResponse.REPORT,
          top -> top.require("on_liar", "report").oneOf(LiarResponse.class),
          (answer, top) -> top.put("on_liar", answer),
          "on_liar");

  public static final Option<HomePlace> HOME =
      declare(
          Section.TOP,
          HomePlace.START,
          top -> top.require("home", "start").oneOf(HomePlace.class),
          (place, top) -> top.put("home", place),
          "home");

  public static final Option<Delay> DELAY =
      declare(Section.NETWORK, Delay.NONE, Delay::read, Delay::write, "delay_ms", "jitter_ms");

  public static final Option<Optional<Channel>> CHANNEL =
      declare(
          Section.NETWORK,
          Optional.empty(),
          Channel::read,
          (channel, network) -> channel.orElseThrow().write(network),
          "mbit_s",
          "packet_us");

  /** Where an option's keys stand in the file. Only the bench stages those of the network. */
  public enum Section {
    TOP,
    NETWORK
  }

  /**
   * One value, and the keys that give it.
   *
   * @param read is called only if the file has one of the keys
   * @param write adds the keys that {@code read} would read this value from
   */
  public record Option<T>(
      Section section,
      List<String> keys,
      T absent,
      Function<Fields, T> read,
      BiConsumer<T, Map<String, Object>> write) {}

  private static <T> Option<T> declare(
      Section section,
      T absent,
      Function<Fields, T> read,
      BiConsumer<T, Map<String, Object>> write,
      String... keys) {
    Option<T> option = new Option<>(section, List.of(keys), absent, read, write);
    ALL.add(option);
    return option;
  }

  private static Stream<Option<?>> in(Section section) {
    return ALL.stream().filter(option -> option.section() == section);
  }

  static Stream<String> keys(Section section) {
    return in(section).flatMap(option -> option.keys().stream());
  }

  @SuppressWarnings("unchecked") // Only with() stores a value, and it has the option's type.
  public <T> T get(Option<T> option) {
    return (T) given.getOrDefault(option.keys().get(0), option.absent());
  }

  public <T> Options with(Option<T> option, T value) {
    Map<String, Object> changed = new HashMap<>(given);
    changed.put(option.keys().get(0), value);
    changed.remove(option.keys().get(0), option.absent());
    return new Options(Map.copyOf(changed), events, destination);
  }

  public Waiting waiting() {
    return get(WAITING);
  }

  public LiarResponse onLiar() {
    return get(ON_LIAR);
  }

  public Delay delay() {
    return get(DELAY);
  }

  public Optional<Channel> channel() {
    return get(CHANNEL);
  }

  /** Returns a copy with the options that one section of a file gives. */
  Options read(Section section, Fields fields) {
    Options options = this;
    for (Option<?> option : in(section).toList()) {
      options = options.read(option, fields);
    }
    return options;
  }

  private <T> Options read(Option<T> option, Fields fields) {
    boolean present = option.keys().stream().anyMatch(key -> fields.get(key).isPresent());
    return present ? with(option, option.read().apply(fields)) : this;
  }

  /** Adds those keys of a section that differ from their defaults. */
  void write(Section section, Map<String, Object> keys) {
    in(section).forEach(option -> write(option, keys));
  }

  private <T> void write(Option<T> option, Map<String, Object> keys) {
    if (!get(option).equals(option.absent())) {
      option.write().accept(get(option), keys);
    }
  }

  /** Returns a copy without what only the bench stages. The channel also describes the field's. */
  Options inTheField() {
    Map<String, Object> kept = new HashMap<>(given);
    keys(Section.NETWORK).forEach(kept::remove);
    return new Options(Map.copyOf(kept), events, destination).with(CHANNEL, channel());
  }

  public Options withEvents(List<ScenarioEvent> newEvents) {
    return new Options(given, newEvents, destination);
  }

  /** Returns the options of a phase, which has no events of its own. */
  Options headingFor(Optional<List<Double>> point) {
    return new Options(given, List.of(), point);
  }
}
