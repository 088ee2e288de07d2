package org.sbdc.station.manager;

import java.security.PrivateKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.frames.Challenge;
import org.sbdc.mqtt.frames.Hello;
import org.sbdc.mqtt.frames.Kind;
import org.sbdc.mqtt.frames.Orders;
import org.sbdc.mqtt.frames.Refusal;
import org.sbdc.mqtt.frames.Refused;
import org.sbdc.mqtt.frames.ReportReader;
import org.sbdc.mqtt.frames.Shape;
import org.sbdc.mqtt.frames.Status;
import org.sbdc.mqtt.frames.Telemetry;
import org.sbdc.mqtt.frames.Token;
import org.sbdc.mqtt.sealing.Envelope;
import org.sbdc.mqtt.sealing.Keys;
import org.sbdc.mqtt.sealing.Seal;
import org.sbdc.mqtt.sealing.Signatures;
import org.sbdc.mqtt.sealing.StateFrame;

/**
 * The station's sealed channel with one robot. It trusts a boot once that has met a challenge,
 * which in a fleet with forward secrecy is to answer a handshake.
 */
final class Session {
  private static final int FORMER_BOOTS_KEPT = 8;

  /** The station in one boot. Its one counter serves every key, so no nonce can recur. */
  record Station(Token boot, LongSupplier counter, PrivateKey signingKey) {}

  /** Who sent a status. */
  enum Sender {
    KNOWN,
    /** A boot that has just proved itself, and is the robot from now on. */
    NEW,
    /** A boot that another has replaced, and that is still alive. */
    CLONE,
    /** A boot that may be a replay, and has been challenged. */
    UNPROVEN,
    /** A boot whose bundle is from before the fleet had forward secrecy. It is named once. */
    OUTDATED
  }

  record Heard(Sender sender, Status status) {}

  /**
   * What a hello came to.
   *
   * @param adopted whether it is from the adopted boot
   * @param renewed whether that boot now has new keys
   */
  record Greeted(Hello hello, boolean adopted, boolean renewed) {}

  private final Station station;
  private final Bundle bundle;
  private final Shape shape;
  private final long fingerprint;
  private final Consumer<byte[]> publish;
  private final Deque<Token> formerBoots = new ArrayDeque<>();
  private final Optional<KeyExchange> exchange;
  private final ReportReader reports;
  private Token challenge = Token.random();
  private @Nullable BootKeys adopted;

  /** Of a boot that has answered a handshake, until its first status. */
  private @Nullable BootKeys proven;

  private boolean renewing;
  private boolean namedOutdated;
  private long helloCounter;
  private long statusCounter;
  private long frameCounter;
  private long fixEcho;

  Session(Station station, Bundle bundle, Consumer<byte[]> publish) {
    this.station = station;
    this.bundle = bundle;
    this.publish = publish;
    shape = Shape.of(bundle.newTask());
    reports = new ReportReader(shape);
    fingerprint = bundle.fingerprint();
    exchange =
        bundle.forwardSecret()
            ? Optional.of(new KeyExchange(bundle.stationKey(), station.boot))
            : Optional.empty();
  }

  Token boot() {
    return adopted == null ? Token.NONE : adopted.boot();
  }

  boolean matchesBundle(Status status) {
    return status.fingerprint() == fingerprint;
  }

  /** Opens a hello, and offers a handshake unless the station shares the keys that it names. */
  Greeted openHello(byte[] message) throws Refused {
    KeyExchange keys = exchange.orElseThrow(() -> new Refused(Refusal.VERSION));
    Envelope envelope = Envelope.of(message);
    Hello hello = keys.open(envelope, message);
    Token boot = envelope.boot();
    boolean own = boot.equals(boot());
    if (own && envelope.counter() <= helloCounter) {
      throw new Refused(Refusal.REPLAYED);
    }
    helloCounter = own ? envelope.counter() : helloCounter;
    Optional<BootKeys> agreed = keys.finish(hello, boot);
    BootKeys held = own ? adopted : proven;
    if (agreed.isPresent() && own) {
      adopted = agreed.get();
      renewing = false;
    } else if (agreed.isPresent()) {
      proven = agreed.get();
    } else if (held == null
        || !held.offer().equals(hello.offer())
        || !held.boot().equals(boot)
        || (own && renewing)) {
      publish.accept(keys.offer(envelope(Kind.OFFER, envelope.counter()), boot));
    }
    return new Greeted(hello, own, own && agreed.isPresent());
  }

  /** Begins a new handshake with the adopted boot, in a fleet that has them. */
  void renew() {
    if (exchange.isPresent() && adopted != null) {
      renewing = true;
      exchange.get().withdraw();
      publish.accept(exchange.get().offer(envelope(Kind.OFFER, echo()), adopted.boot()));
    }
  }

  boolean isRenewing() {
    return renewing;
  }

  /** Opens a status. While the adopted boot is present, no former one takes its place. */
  Heard openStatus(byte[] message, boolean present) throws Refused {
    Envelope envelope = Envelope.of(message);
    if (envelope.kind() != Kind.STATUS) {
      throw new Refused(Refusal.MALFORMED);
    }
    if (adopted != null && envelope.boot().equals(adopted.boot())) {
      Status status = read(envelope, adopted.up(), message);
      if (envelope.counter() <= statusCounter) {
        throw new Refused(Refusal.REPLAYED);
      }
      statusCounter = envelope.counter();
      return new Heard(Sender.KNOWN, status);
    }
    return exchange.isPresent()
        ? openAfterHandshake(envelope, message, present)
        : openWithBundleKey(envelope, message, present);
  }

  private Heard openWithBundleKey(Envelope envelope, byte[] message, boolean present)
      throws Refused {
    Token boot = envelope.boot();
    Seal up = Keys.up(bundle.stationKey(), boot);
    Status status = read(envelope, up, message);
    Seal down = Keys.down(bundle.stationKey(), station.boot, boot);
    if (!status.challenge().equals(challenge)) {
      publish.accept(
          envelope(Kind.CHALLENGE, envelope.counter())
              .seal(down, new Challenge(challenge).write()));
      return new Heard(Sender.UNPROVEN, status);
    }
    challenge = Token.random();
    return new Heard(adopt(new BootKeys(boot, Token.NONE, up, down), envelope, present), status);
  }

  private Heard openAfterHandshake(Envelope envelope, byte[] message, boolean present)
      throws Refused {
    BootKeys keys = proven;
    if (keys == null || !keys.boot().equals(envelope.boot())) {
      return nameOutdated(envelope, message, present);
    }
    Status status = read(envelope, keys.up(), message);
    proven = null;
    return new Heard(adopt(keys, envelope, present), status);
  }

  /** A status under the bundle's own key is never answered, so nobody can talk a fleet down. */
  private Heard nameOutdated(Envelope envelope, byte[] message, boolean present) throws Refused {
    Status status;
    try {
      status = read(envelope, Keys.up(bundle.stationKey(), envelope.boot()), message);
    } catch (Refused underKeysOfAnEarlierStation) {
      throw new Refused(Refusal.NO_SESSION);
    }
    if (present || namedOutdated) {
      throw new Refused(Refusal.VERSION);
    }
    namedOutdated = true;
    return new Heard(Sender.OUTDATED, status);
  }

  private Status read(Envelope envelope, Seal up, byte[] message) throws Refused {
    return Status.read(envelope.open(up, message), shape, fingerprint);
  }

  private Sender adopt(BootKeys keys, Envelope firstStatus, boolean present) {
    if (present && formerBoots.contains(keys.boot())) {
      return Sender.CLONE;
    }
    if (adopted != null) {
      formerBoots.addFirst(adopted.boot());
      if (formerBoots.size() > FORMER_BOOTS_KEPT) {
        formerBoots.removeLast();
      }
    }
    adopted = keys;
    renewing = false;
    statusCounter = firstStatus.counter();
    helloCounter = statusCounter;
    fixEcho = 0;
    refuseEarlierFrames();
    return Sender.NEW;
  }

  /** Frames do not name their run, so those from before the newest status must not pass as new. */
  void refuseEarlierFrames() {
    frameCounter = statusCounter;
    reports.forget();
  }

  Telemetry openTelemetry(StateFrame frame) throws Refused {
    if (adopted == null) {
      throw new Refused(Refusal.NO_SESSION);
    }
    byte[] body = frame.openTelemetry(adopted.up());
    acceptReport(frame.counter());
    return Telemetry.read(body, shape);
  }

  List<ReportReader.Report> openReports(byte[] message) throws Refused {
    Envelope envelope = Envelope.of(message);
    if (adopted == null || !envelope.boot().equals(adopted.boot())) {
      throw new Refused(Refusal.NO_SESSION);
    }
    byte[] body = envelope.open(adopted.up(), message);
    acceptReport(envelope.counter());
    return reports.read(body);
  }

  private void acceptReport(long counter) throws Refused {
    if (counter <= frameCounter) {
      throw new Refused(Refusal.REPLAYED);
    }
    frameCounter = counter;
  }

  /**
   * Whether a tracker's fix may go out now, which it is then taken to do. A robot gets one for each
   * time that it is heard, so fixes slow down with the rounds on a full channel.
   */
  boolean takeTurnForFix() {
    boolean heard = echo() > fixEcho;
    fixEcho = echo();
    return heard;
  }

  /** Sends a lease or a fix, if a boot has been adopted. */
  void send(Kind kind, byte[] body) {
    if (adopted != null) {
      publish.accept(envelope(kind, echo()).seal(adopted.down(), body));
    }
  }

  void send(Orders orders) {
    if (adopted != null) {
      Envelope envelope = envelope(Kind.ORDERS, echo());
      byte[] signed =
          Signatures.sign(
              station.signingKey, envelope, bundle.number(), adopted.boot(), orders.write());
      publish.accept(envelope.seal(adopted.down(), signed));
    }
  }

  private long echo() {
    return Math.max(statusCounter, frameCounter);
  }

  private Envelope envelope(Kind kind, long echo) {
    return new Envelope(kind, station.boot, station.counter.getAsLong(), echo);
  }
}
