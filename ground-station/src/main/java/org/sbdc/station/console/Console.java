package org.sbdc.station.console;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbdc.core.Internal;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.manager.Manager;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.theory.Theory;
import org.sbdc.station.timeline.RecordedRun;
import org.sbdc.station.timeline.Timeline;
import org.sbdc.station.timeline.TimelineWriter;

/** Serves the console and its API, until it is closed. For any thread. */
public final class Console implements AutoCloseable {
  private final Server server;
  private final Address address;
  private final Optional<Path> addressFile;
  private final boolean loopback;

  private Console(Server server, Address address, Optional<Path> addressFile, boolean loopback) {
    this.loopback = loopback;
    this.server = server;
    this.address = address;
    this.addressFile = addressFile;
  }

  /**
   * Starts to listen. There is nothing to see until it is given a swarm.
   *
   * @param stationFolder where to leave the address and token for {@code sbdc control}
   */
  public static Console serve(ConsoleFlags flags, Optional<Path> stationFolder) {
    InetAddress listen = flags.address();
    EarlierConsoles earlier = stationFolder.map(EarlierConsoles::in).orElse(EarlierConsoles.NONE);
    AccessCheck gate = new AccessCheck(flags.host(), listen.isLoopbackAddress(), earlier.tokens());
    Server server = new Server(gate, listen, earlier.portsFor(flags.port()));
    try {
      Address address =
          new Address("http://" + reachable(listen) + ":" + server.port(), gate.token());
      Optional<Path> file = stationFolder.map(Address::file);
      if (file.isPresent()) {
        address.write(file.get());
        earlier.addTo(stationFolder.orElseThrow(), flags.port(), server.port(), gate.token());
      }
      return new Console(server, address, file, listen.isLoopbackAddress());
    } catch (IOException e) {
      server.close();
      throw new RunException("cannot note the console's address: " + e.getMessage(), e);
    }
  }

  /** For a console that listens everywhere, an address that a phone is likely to reach. */
  private static String reachable(InetAddress listen) throws IOException {
    if (listen.isAnyLocalAddress()) {
      return NetworkInterface.networkInterfaces()
          .flatMap(NetworkInterface::inetAddresses)
          .filter(own -> own instanceof Inet4Address && own.isSiteLocalAddress())
          .map(InetAddress::getHostAddress)
          .findFirst()
          .orElse("127.0.0.1");
    }
    String text = listen.getHostAddress().replaceFirst("%.*", "");
    return listen instanceof Inet4Address
        ? text
        : listen.isLoopbackAddress() ? "[::1]" : "[" + text + "]";
  }

  /** The address to open, with the token. */
  public String url() {
    return address.url();
  }

  /** The lines that tell the operator the address: off loopback, also as a QR code for a phone. */
  @Internal
  public List<String> invitation() {
    Stream<String> code = loopback ? Stream.of() : QrCode.lines(url()).stream();
    return Stream.concat(Stream.of("Console: " + url()), code).toList();
  }

  /** Shows a manager's swarm, and takes commands for it. */
  public void follow(Scenario scenario, Manager manager) {
    follow(manager, TimelineWriter.listeningTo(manager, Theory.of(scenario)), Optional.empty());
  }

  /** The same on the bench, where it replaces the swarm of an earlier run. */
  public void follow(Scenario scenario, Manager manager, BenchControls bench) {
    follow(manager, TimelineWriter.listeningTo(manager, Theory.of(scenario)), Optional.of(bench));
  }

  /** The same, from the timelines that the results and the recordings are read from too. */
  @Internal
  public void follow(Manager manager, TimelineWriter timelines, Optional<BenchControls> bench) {
    Feed feed = new Feed(timelines.timeline());
    timelines.forEachRun(feed::follow);
    Scenario scenario = feed.timeline().theory().scenario();
    server.show(
        new ShownSwarm(
            scenario, manager::view, feed, Optional.of(manager), bench, Optional.empty()));
    if (bench.isEmpty()) {
      Client.warmUp(address);
    }
  }

  /** Shows a recorded run in place of any swarm before. It moves once the player is run. */
  @Internal
  public Player replay(RecordedRun recorded) {
    Player player = new Player(recorded);
    showRecorded(player.feed(), Optional.of(player));
    return player;
  }

  /**
   * Shows a recorded run from its beginning, in place of any before, and takes no commands.
   *
   * @deprecated See {@link Playback}.
   */
  @Deprecated
  public Playback replay(Scenario scenario) {
    Timeline timeline = new Timeline(Theory.of(scenario));
    Feed feed = new Feed(timeline);
    feed.follow(timeline);
    showRecorded(feed, Optional.empty());
    return new Playback(timeline);
  }

  private void showRecorded(Feed feed, Optional<Player> player) {
    Scenario scenario = feed.timeline().theory().scenario();
    server.show(
        new ShownSwarm(
            scenario,
            () -> feed.timeline().view(),
            feed,
            Optional.empty(),
            Optional.empty(),
            player));
  }

  @Override
  public void close() {
    server.close();
    try {
      if (addressFile.isPresent()) {
        Files.deleteIfExists(addressFile.get());
      }
    } catch (IOException e) {
      // Its token is dead, and the verbs take a file that is left over for no station.
    }
  }
}
