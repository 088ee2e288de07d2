package org.sbdc.board.loop;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sbdc.mqtt.bundle.Secret;
import org.sbdc.mqtt.frames.Hello;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Offer;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.mqtt.sealing.Seal;

/**
 * This boot's keys with the station, and the test of freshness. The link's thread opens; the loop's
 * seals.
 *
 * <p>Each message from the station echoes one of this robot's counters, and is as old as that
 * counter is by this robot's clock. Holding a message back therefore cannot make it seem new.
 */
final class StationChannel {
  static final long FRESH_NANOS = 2_000_000_000L;

  /** A true message. It dates from when its echo was issued, if that is still remembered. */
  @SuppressWarnings("ArrayRecordComponent") // Parsed once, by whoever takes it.
  record Opened(Envelope envelope, byte[] body, long issuedNanos, boolean fresh) {}

  private final Secret key;
  private final Token boot = Token.random();
  private final Optional<Handshakes> handshakes;
  private final long[] issuedNanos;
  private Seal up;
  private Hello hello = Hello.FIRST;
  private volatile long counter;
  private volatile long leastRoundTripNanos = Long.MAX_VALUE;
  private Token stationBoot = Token.NONE;
  private @Nullable Seal down;
  private long stationCounter;
  private long counterWhenStationChanged;

  StationChannel(Secret key, boolean forwardSecret, long periodNanos) {
    this.key = key;
    handshakes = forwardSecret ? Optional.of(new Handshakes(key, boot)) : Optional.empty();
    // Until its first handshake, such a robot has no key that anyone shares.
    up = Keys.up(forwardSecret ? Secret.random() : key, boot);
    // A frame, a batch, a hello and a status in each tick while an echo is fresh, and some more.
    issuedNanos = new long[(int) (4 * FRESH_NANOS / periodNanos) + 128];
  }

  Token boot() {
    return boot;
  }

  /** The least time from a message to the station until one that echoed it. */
  long leastRoundTripNanos() {
    return leastRoundTripNanos;
  }

  Seal up() {
    return up;
  }

  /** The nonce of the next message that this robot sends, of any kind. */
  long nextCounter(long nowNanos) {
    long next = counter + 1;
    issuedNanos[(int) (next % issuedNanos.length)] = nowNanos;
    counter = next;
    return next;
  }

  /** Whether a station may be able to open a status. */
  boolean hasKeys() {
    return handshakes.isEmpty() || !hello.offer().equals(Token.NONE);
  }

  /** What goes before each status, in a fleet with forward secrecy. */
  Optional<byte[]> hello(long expired, long nowNanos) {
    return handshakes.map(
        own ->
            new Envelope(Kind.HELLO, boot, nextCounter(nowNanos), 0)
                .seal(own.hellos(), new Hello(hello.offer(), hello.answer(), expired).write()));
  }

  /** Takes milliseconds, so call it on neither the link's thread nor the loop's. */
  Optional<Mail.Answered> answer(Opened offer) throws Refused {
    return handshakes
        .orElseThrow(() -> new Refused(Refusal.MALFORMED))
        .answer(offer.envelope.boot(), Offer.read(offer.body));
  }

  void use(Mail.Answered answered) {
    hello = answered.hello();
    up = answered.up();
  }

  byte[] seal(Kind kind, byte[] body, long nowNanos) {
    return new Envelope(kind, boot, nextCounter(nowNanos), 0).seal(up, body);
  }

  synchronized Opened open(byte[] message, long nowNanos) throws Refused {
    Envelope envelope = Envelope.of(message);
    boolean known = envelope.boot().equals(stationBoot);
    byte[] body =
        handshakes.isPresent()
            ? handshakes.get().open(envelope, message)
            : envelope.open(bundleKeyFrom(envelope.boot()), message);

    long echo = envelope.echo();
    long newest = counter;
    boolean remembered = echo > 0 && echo <= newest && newest - echo < issuedNanos.length - 1;
    long issued = remembered ? issuedNanos[(int) (echo % issuedNanos.length)] : nowNanos;
    boolean fresh = remembered && nowNanos - issued <= FRESH_NANOS;
    if (!known) {
      // Only a station that was running after the last change may take over, never an earlier one.
      if (!fresh || echo <= counterWhenStationChanged) {
        throw new Refused(Refusal.EXPIRED);
      }
      stationBoot = envelope.boot();
      down = null;
      counterWhenStationChanged = newest;
    } else if (envelope.counter() <= stationCounter) {
      throw new Refused(Refusal.REPLAYED);
    }
    stationCounter = envelope.counter();
    if (fresh) {
      leastRoundTripNanos = Math.min(leastRoundTripNanos, nowNanos - issued);
    }
    return new Opened(envelope, body, issued, fresh);
  }

  private Seal bundleKeyFrom(Token sender) {
    if (!sender.equals(stationBoot)) {
      return Keys.down(key, sender, boot);
    }
    if (down == null) {
      down = Keys.down(key, sender, boot);
    }
    return down;
  }
}
