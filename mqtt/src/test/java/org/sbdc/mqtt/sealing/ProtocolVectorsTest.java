package org.sbdc.mqtt.sealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sbdc.core.body.AlertKind;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;
import org.sbdc.core.tasks.Settings;
import org.sbdc.core.tasks.Tasks;
import org.sbdc.mqtt.bundle.Secret;
import org.sbdc.mqtt.frames.Ability;
import org.sbdc.mqtt.frames.CompactSlots;
import org.sbdc.mqtt.frames.Counters;
import org.sbdc.mqtt.frames.Event;
import org.sbdc.mqtt.frames.Hearing;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Lease;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.ReportReader;
import org.sbdc.mqtt.frames.ReportWriter;
import org.sbdc.mqtt.frames.Run;
import org.sbdc.mqtt.frames.Sections;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Slots;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.frames.WaitingReport;
import org.sbdc.mqtt.frames.WaitingTerms;

/** The vectors in docs/protocol.md, which were made in Python from that page's layouts. */
class ProtocolVectorsTest {
  private static final Secret STATION_KEY = new Secret(repeated(0x11, 32));
  private static final Secret EDGE_KEY = new Secret(repeated(0x22, 32));
  private static final Token ROBOT = token(0xa1);
  private static final Token NEIGHBOUR = token(0xb2);
  private static final Token STATION = token(0xc3);
  private static final Token SALT = token(0xd4);
  private static final Run RUN = new Run(7, 10, 600);
  private static final Shape SHAPE = new Shape(1, 1, 0);

  private static byte[] repeated(int value, int count) {
    return HexFormat.of().parseHex(HexFormat.of().toHexDigits((byte) value).repeat(count));
  }

  private static Token token(int value) {
    return Token.read(ByteBuffer.wrap(repeated(value, 16)));
  }

  private static byte[] vector(String name) throws Exception {
    Matcher found =
        Pattern.compile("(?m)^" + name + " =\\n((?:  [0-9a-f]+\\n)+)")
            .matcher(Files.readString(Path.of("../docs/protocol.md")).replace("\r", ""));
    assertThat(found.find()).as(name).isTrue();
    return HexFormat.of().parseHex(found.group(1).replaceAll("\\s", ""));
  }

  private static Seal edgeSeal() {
    return Keys.edge(EDGE_KEY, RUN.id(), SALT, ROBOT, NEIGHBOUR);
  }

  @Test
  void lease() throws Exception {
    byte[] body = new Lease(1, 7, 20_000_000).write();
    assertThat(
            new Envelope(Kind.LEASE, STATION, 5, 9)
                .seal(Keys.down(STATION_KEY, STATION, ROBOT), body))
        .isEqualTo(vector("lease"));
  }

  @Test
  void status() throws Exception {
    Status status =
        new Status(
            token(0xe5),
            99,
            3,
            RUN,
            12,
            1,
            0,
            false,
            new Counters(2, 0, 90_000, 80_000, Map.of(Refusal.FORGED, 4L)),
            1,
            List.of(new Event.Raised(1, AlertKind.LINK_SILENT, 0)));
    Envelope envelope = new Envelope(Kind.STATUS, ROBOT, 9, 0);
    assertThat(envelope.seal(Keys.up(STATION_KEY, ROBOT), status.write()))
        .isEqualTo(vector("status"));
    assertThat(Status.read(envelope.open(Keys.up(STATION_KEY, ROBOT), vector("status")), SHAPE, 99))
        .isEqualTo(status);
  }

  @Test
  void orders() throws Exception {
    checkOrders("orders", Sections.NONE);
  }

  @Test
  void waitingOrders() throws Exception {
    byte[] terms = new WaitingTerms(2_000_000_000L, 0).write();
    checkOrders("waiting orders", Sections.NONE.with(Ability.WAITING_ROUNDS, terms));
  }

  private static void checkOrders(String name, Sections sections) throws Exception {
    Piece piece = new Piece(1, 0);
    piece.number = 1;
    piece.epsilon = 0.25;
    piece.included[0] = true;
    piece.edges[0] = 3;
    byte[] body =
        new Orders(
                3,
                RUN,
                0,
                0,
                0,
                5,
                List.of(),
                List.of(new Orders.Edge(false, SALT, NEIGHBOUR, 1)),
                List.of(piece))
            .with(sections)
            .write();
    PrivateKey key =
        KeyFactory.getInstance("Ed25519")
            .generatePrivate(
                new EdECPrivateKeySpec(NamedParameterSpec.ED25519, repeated(0x33, 32)));
    Envelope envelope = new Envelope(Kind.ORDERS, STATION, 6, 9);
    assertThat(
            envelope.seal(
                Keys.down(STATION_KEY, STATION, ROBOT),
                Signatures.sign(key, envelope, 1, ROBOT, body)))
        .isEqualTo(vector(name));
    assertThat(Orders.read(body, SHAPE).write()).isEqualTo(body);
  }

  private static Outputs inRoundTwo() {
    Outputs out =
        new Outputs(Tasks.create("average", Settings.NONE.with("start", 0), 1, Guard.OBSERVE));
    Slot slot = out.slots[0];
    out.round = slot.round = 2;
    out.codeword = 1;
    out.state[0] = slot.values[0] = -3.2;
    out.used.gain[0] = slot.gain = slot.nextGain = 0.5;
    out.used.heardRound[0] = out.used.round = 1;
    out.used.epsilon = 0.25;
    return out;
  }

  @Test
  void waitingStateFrame() throws Exception {
    Outputs out = inRoundTwo();
    Slot earlier = out.pairs[0].earlier;
    earlier.round = 1;
    earlier.gain = earlier.nextGain = 0.5;
    earlier.values[0] = 1.5;
    ByteBuffer text = ByteBuffer.allocate(Slots.pairBytes(1));
    Slots.writePair(out.pairs[0], text);
    Sections report =
        Sections.NONE.with(Ability.WAITING_ROUNDS, new WaitingReport(5, true).write());
    ByteBuffer telemetry = ByteBuffer.allocate(Telemetry.bytes(SHAPE) + report.bytes());
    Telemetry.write(out, 11, telemetry);
    StateFrame frame = StateFrame.begin(10, 15, 1, text.capacity(), telemetry.capacity());
    frame.addSlot(2, edgeSeal(), text);
    assertThat(frame.finish(Keys.up(STATION_KEY, ROBOT), report.write(telemetry).flip()))
        .isEqualTo(vector("waiting state"));
  }

  @Test
  void stateFrame() throws Exception {
    Outputs out = inRoundTwo();
    ByteBuffer text = ByteBuffer.allocate(Slots.bytes(1));
    Slots.write(out.slots[0], text);
    ByteBuffer telemetry = ByteBuffer.allocate(Telemetry.bytes(SHAPE));
    Telemetry.write(out, 11, telemetry);
    StateFrame frame = StateFrame.begin(10, 12, 1, text.capacity(), telemetry.capacity());
    frame.addSlot(2, edgeSeal(), text);
    assertThat(frame.finish(Keys.up(STATION_KEY, ROBOT), telemetry)).isEqualTo(vector("state"));
  }

  @Test
  void compactFrames() throws Exception {
    SlotPair pair = inRoundTwo().pairs[0];
    pair.earlier.set(pair.newest);
    pair.earlier.round = 1;
    pair.earlier.values[0] = 1.5;
    CompactSlots sender = new CompactSlots(1);
    CompactSlots receiver = new CompactSlots(1);
    SlotPair read = new SlotPair(new Slot(1));

    byte[] whole = sender.write(pair, false, Hearing.ALL);
    assertThat(whole).isEqualTo(vector("whole text"));
    assertThat(CompactFrame.seal(10, 15, 4, List.of(new CompactFrame.Part(2, edgeSeal(), whole))))
        .isEqualTo(vector("whole frame"));
    receiver.read(Frame.of(vector("whole frame")).openSlot(2, edgeSeal()), read);
    assertThat(read).usingRecursiveComparison().isEqualTo(pair);

    pair.earlier.set(pair.newest);
    pair.newest.round = 3;
    pair.newest.values[0] = -3;
    byte[] change = sender.write(pair, false, Hearing.ALL);
    assertThat(change).isEqualTo(vector("change text"));
    assertThat(CompactFrame.seal(11, 17, 5, List.of(new CompactFrame.Part(2, edgeSeal(), change))))
        .isEqualTo(vector("change frame"));
    receiver.read(Frame.of(vector("change frame")).openSlot(2, edgeSeal()), read);
    assertThat(read).usingRecursiveComparison().isEqualTo(pair);
  }

  @Test
  void reports() throws Exception {
    Outputs out = inRoundTwo();
    ReportWriter writer = new ReportWriter();
    addReport(writer, 15, true, out);
    out.round = 3;
    out.state[0] = -3;
    out.used.heardRound[0] = out.used.round = 2;
    addReport(writer, 17, false, out);
    byte[] body = writer.take();

    assertThat(body).isEqualTo(vector("reports body"));
    assertThat(new Envelope(Kind.REPORTS, ROBOT, 12, 0).seal(Keys.up(STATION_KEY, ROBOT), body))
        .isEqualTo(vector("reports"));
    assertThat(new ReportReader(SHAPE).read(body))
        .extracting(report -> report.tick() + " " + report.telemetry().state()[0])
        .containsExactly("15 -3.2", "17 -3.0");
  }

  private static void addReport(ReportWriter writer, long tick, boolean whole, Outputs out) {
    byte[] fields = new byte[Telemetry.bytes(SHAPE)];
    Telemetry.write(out, 11, ByteBuffer.wrap(fields));
    byte[] waiting = new WaitingReport(tick - RUN.zeroTick(), true).write();
    writer.add(tick, whole, fields, Sections.NONE.with(Ability.WAITING_ROUNDS, waiting));
  }

  @Test
  void noDamagedCompactFrameOpens() throws Exception {
    byte[] frame = vector("whole frame");
    Seal edge = edgeSeal();
    for (int bit = 0; bit < 8 * frame.length; bit++) {
      byte[] damaged = frame.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> Frame.of(damaged).openSlot(2, edge)).isInstanceOf(Refused.class);
    }
  }

  @Test
  void noDamagedFrameOpensWholeOrKeepsTheTrueOneOut() throws Exception {
    byte[] frame = vector("state");
    Seal edge = edgeSeal();
    Seal up = Keys.up(STATION_KEY, ROBOT);
    for (int bit = 0; bit < 8 * frame.length; bit++) {
      byte[] damaged = frame.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(
              () -> {
                StateFrame.of(damaged).openSlot(2, edge);
                StateFrame.of(damaged).openTelemetry(up);
              })
          .isInstanceOf(Refused.class);
      assertThat(StateFrame.of(frame).openSlot(2, edge)).hasSize(Slots.bytes(1));
    }
  }

  @Test
  void sealRefusesToUseANonceTwice() {
    Seal seal = edgeSeal();
    new Envelope(Kind.LEASE, STATION, 5, 0).seal(seal, new byte[1]);
    new Envelope(Kind.LEASE, STATION, 6, 0).seal(seal, new byte[1]);
    assertThatIllegalStateException()
        .isThrownBy(() -> new Envelope(Kind.LEASE, STATION, 5, 0).seal(seal, new byte[1]));
  }
}
