package org.sbdc.bench.fuzzing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.sbdc.core.rounds.Slot;
import org.sbdc.core.rounds.SlotPair;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.Secret;
import org.sbdc.mqtt.frames.Challenge;
import org.sbdc.mqtt.frames.CompactSlots;
import org.sbdc.mqtt.frames.FixInCrowd;
import org.sbdc.mqtt.frames.Hello;
import org.sbdc.mqtt.frames.Lease;
import org.sbdc.mqtt.frames.Offer;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.PoseFix;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.ReportReader;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Slots;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.Frame;
import org.sbdc.mqtt.sealing.Handshake;
import org.sbdc.mqtt.sealing.HandshakeKeys;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.mqtt.sealing.Seal;
import org.sbdc.mqtt.sealing.Signatures;
import org.sbdc.mqtt.sealing.StateFrame;

/**
 * Jazzer's target for messages. An input's first byte picks the task and a target: every parser on
 * the other bytes, or a {@link LiveSwarm} whose messages they edit.
 */
public final class MessageFuzzer {
  static final int LIVE = 0x80;
  private static final int ENVELOPE_BYTES = 34;
  private static final int SIGNATURE_BYTES = 64;
  private static final HandshakeKeys HANDSHAKE_KEYS = new HandshakeKeys(Secret.random());
  private static final Handshake STANDING_OFFER = HANDSHAKE_KEYS.offer(Token.NONE);

  private interface Parser<T> {
    T read(byte[] bytes) throws Refused;
  }

  private MessageFuzzer() {}

  public static void fuzzerInitialize() throws IOException {
    Corpus.write(seeds());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    LiveSwarm swarm = LiveSwarm.ALL.get((input[0] & 7) % LiveSwarm.ALL.size());
    if ((input[0] & LIVE) != 0) {
      swarm.run(new Editor(ByteBuffer.wrap(input).position(1)), input[0] >> 3);
    } else {
      parse(Arrays.copyOfRange(input, 1, input.length), swarm.fleet().bundles().get(0));
    }
  }

  private static void parse(byte[] bytes, Bundle bundle) {
    Shape shape = Shape.of(bundle.newTask());
    // Each run draws new keys, so the status is taken to be of the bundle that it names.
    long fingerprint =
        bytes.length < Token.BYTES + Long.BYTES ? 0 : ByteBuffer.wrap(bytes).getLong(Token.BYTES);
    roundTrip(bytes, Challenge::read, Challenge::write);
    roundTrip(bytes, Hello::read, Hello::write);
    roundTrip(bytes, Offer::read, Offer::write);
    roundTrip(bytes, FixInCrowd::read, FixInCrowd::write);
    roundTrip(bytes, Lease::read, Lease::write);
    roundTrip(bytes, PoseFix::read, PoseFix::write);
    roundTrip(bytes, body -> Orders.read(body, shape), Orders::write);
    roundTrip(bytes, body -> Status.read(body, shape, fingerprint), Status::write);
    attempt(bytes, body -> Telemetry.read(body, shape));
    attempt(bytes, new ReportReader(shape)::read);
    attempt(
        bytes,
        text -> {
          int width = bundle.newTask().width();
          new CompactSlots(width).read(text, new SlotPair(new Slot(width)));
          return text;
        });
    attempt(
        bytes,
        body -> {
          Slots.read(ByteBuffer.wrap(body), new Slot(bundle.newTask().width()));
          return body;
        });
    refuse(bytes, offer -> HANDSHAKE_KEYS.answer(Token.NONE, offer).message());
    refuse(bytes, answer -> STANDING_OFFER.finish(answer).toOfferer().bytes());
    Seal seal = Keys.up(bundle.stationKey(), Token.NONE);
    refuse(bytes, message -> Envelope.of(message).open(seal, message));
    refuse(bytes, message -> Frame.of(message).openSlot(bundle.number(), seal));
    refuse(bytes, message -> StateFrame.of(message).openTelemetry(seal));
    refuse(
        bytes,
        message ->
            Signatures.verify(bundle.managerKey(), Envelope.of(message), 0, Token.NONE, message));
  }

  private static <T> T attempt(byte[] bytes, Parser<T> parser) {
    try {
      return parser.read(bytes);
    } catch (Refused refused) {
      return null;
    }
  }

  private static <T> void roundTrip(byte[] bytes, Parser<T> parser, Function<T, byte[]> writer) {
    T parsed = attempt(bytes, parser);
    if (parsed != null
        && !Arrays.equals(
            writer.apply(parsed), writer.apply(attempt(writer.apply(parsed), parser)))) {
      throw new AssertionError("a message changes when it is written and read again");
    }
  }

  private static void refuse(byte[] bytes, Parser<byte[]> parser) {
    if (attempt(bytes, parser) != null) {
      throw new AssertionError("a message passed without its key");
    }
  }

  /** For each task: random scripts, and true messages, whole and as their bodies. */
  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int task = 0; task < LiveSwarm.ALL.size(); task++) {
      for (int events = 0; events < 16; events++) {
        seeds.add(script(LIVE | events << 3 | task, random));
      }
      Editor idle = new Editor(ByteBuffer.allocate(0));
      LiveSwarm.ALL.get(task).run(idle, 0);
      Set<Integer> lengths = new HashSet<>();
      for (byte[] message : idle.delivered) {
        if (lengths.add(message.length)) {
          int end = message.length - Seal.TAG_BYTES;
          seeds.add(seed(task, message, 0, message.length));
          seeds.add(seed(task, message, ENVELOPE_BYTES, end));
          seeds.add(seed(task, message, ENVELOPE_BYTES, end - SIGNATURE_BYTES));
          seeds.add(
              seed(
                  task,
                  message,
                  end
                      - Telemetry.bytes(
                          Shape.of(LiveSwarm.ALL.get(task).fleet().bundles().get(0).newTask())),
                  end));
        }
      }
    }
    return seeds;
  }

  private static byte[] script(int first, SplittableRandom random) {
    byte[] script = new byte[1 + 20 * Editor.EDIT_BYTES];
    random.nextBytes(script);
    script[0] = (byte) first;
    // Gaps of up to 31 deliveries spread the edits over the whole run.
    for (int at = 1; at < script.length; at += Editor.EDIT_BYTES) {
      script[at] &= 31;
    }
    return script;
  }

  private static byte[] seed(int task, byte[] message, int from, int to) {
    int length = from < 0 ? 0 : Math.max(0, to - from);
    return ByteBuffer.allocate(1 + length)
        .put((byte) task)
        .put(message, Math.max(0, from), length)
        .array();
  }
}
