package org.sbdc.station.fixes;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;
import picocli.CommandLine.Option;

/** The flags that connect a station to a tracker. */
public final class FixFlags {
  @Internal public static final int USUAL_PORT = 7447;
  private static final String USUAL_SOURCE = "udp://127.0.0.1:" + USUAL_PORT;

  @Option(
      names = "--fixes",
      paramLabel = "SOURCE",
      description =
          "Where the robots' poses come from. Give vrpn://HOST[:PORT] for motion capture. For"
              + " lines of text `id x y [heading_deg [age_ms]]`, give udp://HOST:PORT, a named pipe"
              + " or a growing file. Default where robots move: "
              + USUAL_SOURCE
              + ".")
  private @Nullable String source;

  @Option(
      names = "--fix-units",
      paramLabel = "UNIT",
      description = "The tracker's unit: m (default), cm or mm.")
  private String units = "m";

  @Option(
      names = "--fix-axes",
      paramLabel = "X,Y",
      description =
          "The tracker's axes that are the scenario's x and y, such as y,x; or x,-z where y is up.")
  private @Nullable String axes;

  @Option(
      names = "--fix-angles",
      paramLabel = "UNIT",
      description = "The unit of the headings in lines of text: deg (default) or rad.")
  private String angles = "deg";

  @Option(
      names = "--force",
      description = "Start, and keep driving, although a check of the tracker fails.")
  private boolean forced;

  /**
   * Starts to pass fixes to the station, from another thread. Empty if the scenario takes none, or
   * if the usual port is taken, which is only a warning.
   *
   * @throws InputException if a flag is wrong, or names a source that cannot be opened
   */
  public Optional<FixSource> open(
      Scenario scenario, BiConsumer<Integer, PoseFix> station, Consumer<String> warnings) {
    return open(scenario, units -> new FixFilter.Outlets(station, warnings), false);
  }

  /**
   * As the other {@code open}, and the robots take their starts from the tracker. The manager
   * starts no motors while a check of the tracker fails.
   *
   * @param unattended whether the run starts by itself, so that nobody could mend the tracker first
   */
  @Internal
  public Optional<FixSource> open(
      Scenario scenario, Manager manager, boolean unattended, Consumer<String> warnings) {
    return open(
        scenario,
        read -> {
          TrackerCheck check = TrackerCheck.on(manager, scenario, read, forced, System::nanoTime);
          return new FixFilter.Outlets(check::fix, warnings, check);
        },
        unattended && !forced);
  }

  private Optional<FixSource> open(
      Scenario scenario, Function<FixUnits, FixFilter.Outlets> outlets, boolean unattended) {
    if (scenario.task().motion().filter(TaskSpec.Motion::fixes).isEmpty()) {
      if (source != null) {
        throw refuse(
            "--fixes",
            "this fleet's scenario takes no fixes",
            "drop the flag, or provision a formation or a rendezvous with `fixes: true`");
      }
      return Optional.empty();
    }
    String name = source == null ? USUAL_SOURCE : source;
    boolean vrpn = name.startsWith("vrpn://");
    FixUnits read = new FixUnits(metresPerUnit(), angles(vrpn));
    FixFilter filter =
        new FixFilter(scenario.robots(), read, axes(), outlets.apply(read), System::nanoTime);
    return vrpn ? Optional.of(openVrpn(name, filter, unattended)) : openLines(name, filter);
  }

  private static FixSource openVrpn(String name, FixFilter filter, boolean unattended) {
    InetSocketAddress address = address(name, "vrpn", VrpnClient.USUAL_PORT);
    VrpnClient client = new VrpnClient(name, address, new RigidBodies(filter), filter);
    Optional<RigidBodies.Problem> problem = client.connect();
    if (unattended && problem.isPresent()) {
      client.close();
      throw refuse("--fixes", client.cause(problem.get()), problem.get().fix());
    }
    client.tell(problem);
    return FixSource.vrpn(name, client, filter::warn);
  }

  private Optional<FixSource> openLines(String name, FixFilter filter) {
    if (filter.axes().usesZ()) {
      throw refuse("--fix-axes", "lines of text have no z", "name x and y once each, such as x,-y");
    }
    FixLines lines = new FixLines(filter);
    Consumer<String> warnings = filter::warn;
    try {
      return Optional.of(
          name.contains("://")
              ? FixSource.udp(address(name, "udp", -1), lines, warnings)
              : FixSource.file(Path.of(name), lines, warnings));
    } catch (IOException e) {
      String why = e instanceof NoSuchFileException ? "it does not exist" : e.getMessage();
      String cause = "fixes cannot be read from " + name + ": " + why;
      if (source != null) {
        throw refuse("--fixes", cause, "name a free port of this computer, or a pipe or a file");
      }
      warnings.accept(cause + ". Name another port with --fixes.");
      return Optional.empty();
    }
  }

  private double metresPerUnit() {
    Double metres = FixUnits.LENGTHS.get(units.toLowerCase(Locale.ROOT));
    if (metres == null) {
      throw refuse("--fix-units", "'" + units + "' is no unit", "use m, cm or mm");
    }
    return metres;
  }

  private FixUnits.Angles angles(boolean vrpn) {
    FixUnits.Angles named =
        switch (angles.toLowerCase(Locale.ROOT)) {
          case "deg", "degrees" -> FixUnits.Angles.DEGREES;
          case "rad", "radians" -> FixUnits.Angles.RADIANS;
          default -> throw refuse("--fix-angles", "'" + angles + "' is no unit", "use deg or rad");
        };
    return vrpn ? FixUnits.Angles.QUATERNIONS : named;
  }

  private Axes axes() {
    if (axes == null) {
      return Axes.SAME;
    }
    return Axes.parse(axes)
        .orElseThrow(
            () ->
                refuse(
                    "--fix-axes",
                    "'" + axes + "' is no pair of axes",
                    "name two of x, y and z once each, such as y,x or x,-z"));
  }

  private static InetSocketAddress address(String name, String scheme, int usualPort) {
    try {
      URI uri = new URI(name);
      int port = uri.getPort() < 0 ? usualPort : uri.getPort();
      if (scheme.equals(uri.getScheme()) && uri.getHost() != null && port >= 0 && port <= 65_535) {
        return new InetSocketAddress(uri.getHost(), port);
      }
    } catch (URISyntaxException e) {
      throw notAnAddress(name);
    }
    throw notAnAddress(name);
  }

  private static InputException notAnAddress(String name) {
    return refuse(
        "--fixes",
        "'" + name + "' is no UDP address and no VRPN address",
        "write one like " + USUAL_SOURCE + " or vrpn://HOST");
  }

  private static InputException refuse(String flag, String cause, String fix) {
    return new InputException(new Place(flag, 0), cause, fix);
  }
}
