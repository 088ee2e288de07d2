package org.sbdc.bench.brokers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.bench.Ran;
import org.sbdc.mqtt.frames.Topics;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.Credentials;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.station.broker.FleetBroker;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.fleet.Fleets;

/** Mosquitto, and the broker that a station serves, on what {@code provision} writes. */
class GeneratedBrokerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final String FLEET = "my fleet";

  enum Server {
    MOSQUITTO,
    STATION
  }

  @TempDir Path work;
  private final List<AutoCloseable> running = new ArrayList<>();

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable each : running) {
      each.close();
    }
  }

  private Fleet provision(String name, String host) throws IOException {
    Path scenario =
        Files.writeString(
            work.resolve("path.yaml"),
            """
            robots: [{id: a, start: 1}, {id: b, start: 2}, {id: c, start: 6}]
            edges: [{between: [a, b]}, {between: [b, c]}]
            """);
    Ran ran =
        Ran.sbdc(
            "provision",
            scenario,
            "--out",
            work.resolve(name),
            "--broker",
            host + ":" + Mosquitto.freePort());
    assertThat(ran.status()).as(ran.err()).isZero();
    return Fleets.open(work.resolve(name));
  }

  private void serve(Fleet fleet, String... wrapper) throws IOException {
    running.add(
        Mosquitto.start(work.resolve(FLEET + "/broker/mosquitto.conf"), fleet.broker(), wrapper));
  }

  private void serve(Fleet fleet, Server server) throws IOException {
    if (server == Server.MOSQUITTO) {
      serve(fleet);
    } else {
      running.add(FleetBroker.serve(fleet, new FleetFolder(work.resolve(FLEET))));
    }
  }

  private List<String> listen(PahoLink link) throws Exception {
    List<String> heard = new CopyOnWriteArrayList<>();
    running.add(link);
    link.open(List.of("#"), (topic, payload) -> heard.add(topic));
    link.awaitUp(PATIENCE);
    return heard;
  }

  private void assertCarriesOrders(Fleet fleet) throws Exception {
    List<String> heard = listen(fleet.bundles().get(0).newLink());
    PahoLink station = fleet.newLink();
    listen(station);
    station.publish(new Topics(fleet.id()).orders(0), new byte[PahoLink.MAX_PAYLOAD_BYTES]);
    await().until(() -> heard.size() == 1);
  }

  @ParameterizedTest
  @CsvSource({
    "MOSQUITTO, tcp://localhost",
    "MOSQUITTO, ssl://localhost",
    "MOSQUITTO, ssl://127.0.0.2",
    "STATION, tcp://localhost",
    "STATION, ssl://127.0.0.2"
  })
  void itWorksAsItIsByNameAndByAddress(Server server, String host) throws Exception {
    Fleet fleet = provision(FLEET, host);
    serve(fleet, server);
    assertCarriesOrders(fleet);
  }

  @Test
  void anOrdinaryUsersFleetIsServedByThatUserAndByRoot() throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can act as another user");
    provision(FLEET, "ssl://localhost");
    giveFleetToNobody();
    Fleet fleet = provision(FLEET, "ssl://localhost");
    giveFleetToNobody();
    serve(fleet, "setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups");
    assertCarriesOrders(fleet);
    stop();
    serve(fleet);
    assertCarriesOrders(fleet);
  }

  private void giveFleetToNobody() throws IOException {
    Files.setPosixFilePermissions(work, PosixFilePermissions.fromString("rwxr-xr-x"));
    var nobody =
        work.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
    try (Stream<Path> all = Files.walk(work.resolve(FLEET))) {
      for (Path file : all.toList()) {
        Files.setOwner(file, nobody);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"@1970-01-02 00:00:00", "@2190-01-01 00:00:00"})
  void theBrokersDateDoesNotMatter(String date) throws Exception {
    Fleet fleet = provision(FLEET, "ssl://localhost");
    serve(fleet, FalseClock.wrapper("FAKETIME=" + date));
    assertCarriesOrders(fleet);
  }

  @ParameterizedTest
  @EnumSource
  void theAclKeepsARobotToItsOwnTopics(Server server) throws Exception {
    Fleet fleet = provision(FLEET, "ssl://localhost");
    serve(fleet, server);
    Topics topics = new Topics(fleet.id());
    PahoLink a = fleet.bundles().get(0).newLink();
    PahoLink station = fleet.newLink();
    listen(a);
    List<String> heardByStation = listen(station);
    List<String> heardByB = listen(fleet.bundles().get(1).newLink());
    List<String> heardByC = listen(fleet.bundles().get(2).newLink());

    for (String topic :
        List.of(topics.orders(1), topics.state(2), topics.status(1), topics.state(0))) {
      a.publish(topic, new byte[1]);
    }
    await()
        .until(
            () -> heardByB.contains(topics.state(0)) && heardByStation.contains(topics.state(0)));
    station.publish(topics.orders(2), new byte[1]);
    await().until(() -> heardByC.contains(topics.orders(2)));

    assertThat(heardByB).containsExactly(topics.state(0));
    assertThat(heardByStation).containsExactly(topics.state(0));
    assertThat(heardByC).containsExactly(topics.orders(2));
  }

  @ParameterizedTest
  @EnumSource
  void aRobotThatLogsInAsTheStationIsStillThatRobot(Server server) throws Exception {
    Fleet fleet = provision(FLEET, "ssl://localhost");
    serve(fleet, server);
    Topics topics = new Topics(fleet.id());
    List<String> heardByB = listen(fleet.bundles().get(1).newLink());
    MqttConnectOptions options = new MqttConnectOptions();
    options.setSocketFactory(tls(fleet.bundles().get(0).credentials().orElseThrow()));
    options.setUserName("station");
    options.setPassword("guess".toCharArray());

    try (MqttClient a = new MqttClient(fleet.broker(), "station", new MemoryPersistence())) {
      a.connect(options);
      a.publish(topics.orders(1), new byte[1], 0, false);
      a.publish(topics.state(0), new byte[1], 0, false);
      a.disconnect();
    }

    await().until(() -> !heardByB.isEmpty());
    assertThat(heardByB).containsExactly(topics.state(0));
  }

  private static SocketFactory tls(Credentials own) throws Exception {
    SslContextBuilder client =
        SslContextBuilder.forClient()
            .keyManager(own.key(), own.certificate())
            .trustManager(own.authority());
    return ((JdkSslContext) client.build()).context().getSocketFactory();
  }

  @Test
  void theStationNamesTheFixForAPortInUse() throws Exception {
    Fleet fleet = provision(FLEET, "tcp://localhost");
    serve(fleet, Server.STATION);

    Ran second = Ran.sbdc("station", work.resolve(FLEET), "--serve-broker");

    assertThat(second.status()).isEqualTo(1);
    assertThat(second.err()).hasLineCount(1).contains("in use", "Fix: ", "another port");
  }

  @ParameterizedTest
  @EnumSource
  void eachSideRefusesAnotherFleetsCertificateOrNone(Server server) throws Exception {
    Fleet fleet = provision(FLEET, "ssl://localhost");
    serve(fleet, server);
    Credentials own = fleet.credentials().orElseThrow();
    Credentials foreign = provision("other", "ssl://localhost").credentials().orElseThrow();

    PahoLink wary = new PahoLink(fleet.broker(), "wary", Optional.of(foreign));
    assertThatThrownBy(() -> listen(wary))
        .hasMessageContainingAll("TLS", "this fleet's mosquitto.conf");

    Credentials borrowed = new Credentials(own.authority(), foreign.certificate(), foreign.key());
    assertKeptOut(new PahoLink(fleet.broker(), "stranger", Optional.of(borrowed)));
    BrokerAccess trusting = new BrokerAccess("", "", List.of(own.authority()));
    assertKeptOut(new PahoLink(fleet.broker(), "nobody", Optional.empty(), trusting));
  }

  private void assertKeptOut(PahoLink stranger) {
    running.add(stranger);
    stranger.open(List.of(), (topic, payload) -> {});
    await().until(() -> stranger.problem().isPresent());
    assertThat(stranger.isUp()).isFalse();
  }

  @Test
  void aCertificateForAnotherAddressIsRefused() throws Exception {
    Fleet fleet = provision(FLEET, "ssl://127.0.0.2");
    Path configuration = work.resolve(FLEET + "/broker/mosquitto.conf");
    Files.writeString(
        configuration, Files.readString(configuration).replace("127.0.0.2", "127.0.0.3"));
    serve(fleet);
    String elsewhere = fleet.broker().replace("127.0.0.2", "127.0.0.3");
    assertThatThrownBy(() -> listen(new PahoLink(elsewhere, "station", fleet.credentials())))
        .hasMessageContainingAll("TLS", "alternative names");
  }
}
