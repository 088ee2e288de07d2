package org.sbdc.station.theory;

import java.util.List;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Piece;
import org.sbdc.station.decoders.DecoderKinds;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import org.sbdc.station.margins.Interval;
import org.sbdc.station.scenario.Edge;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.scenario.TaskSpec;

/** A scenario's honest codeword. */
public final class Encoding {
  private static final double ROUND_TRIP_ERROR = 1e-12;

  private final List<List<Integer>> incident;
  private final double epsilon;
  private final double[] edges;
  private final double[] shared;

  public Encoding(Theory theory) {
    incident = theory.scenario().incidentEdges();
    epsilon = theory.epsilon();
    edges =
        theory.scenario().edges().stream()
            .mapToDouble(edge -> encode(edge.coding().decoder(), edge.weight()))
            .toArray();
    shared = theory.stability().sharedGains().stream().mapToDouble(TaskSpec.Gain::value).toArray();
    for (int gain = 0; gain < shared.length; gain++) {
      shared[gain] = encode(theory.sharedDecoders().get(gain), shared[gain]);
    }
  }

  /** A new copy of one robot's piece, with every edge included. Its number and round are 0. */
  public Piece piece(int robot) {
    List<Integer> own = incident.get(robot);
    Piece piece = new Piece(own.size(), shared.length);
    piece.epsilon = epsilon;
    for (int at = 0; at < own.size(); at++) {
      piece.included[at] = true;
      piece.edges[at] = edges[own.get(at)];
    }
    System.arraycopy(shared, 0, piece.shared, 0, shared.length);
    return piece;
  }

  /** The subcodeword that decodes to a value. {@link Theory#check} tells whether it is usable. */
  public static double encode(Decoder decoder, double value) {
    return DecoderKinds.of(decoder).encode(decoder, value);
  }

  /** The offsets from an honest value's subcodeword that decode into an interval. */
  @Internal
  public static Interval deltas(Decoder decoder, double honest, Interval values) {
    double low = encode(decoder, values.low()) - encode(decoder, honest);
    double high = encode(decoder, values.high()) - encode(decoder, honest);
    return rises(decoder, honest) ? new Interval(low, high) : new Interval(high, low);
  }

  /** Whether a larger subcodeword gives a larger value, near this positive one. */
  @Internal
  public static boolean rises(Decoder decoder, double value) {
    return encode(decoder, value) > encode(decoder, value / 2);
  }

  /** Gives each chosen edge its decoder's Lipschitz constant, and every other edge 0. */
  @Internal
  public static double[] lipschitz(Scenario scenario, List<Integer> chosen) {
    double[] lipschitz = new double[scenario.edges().size()];
    for (int edge : chosen) {
      lipschitz[edge] = scenario.edges().get(edge).coding().decoder().lipschitz();
    }
    return lipschitz;
  }

  @Internal
  public static void check(Theory theory) {
    for (Edge edge : theory.scenario().edges()) {
      check(edge.coding().decoder(), edge.weight(), "weight", edge.place());
    }
  }

  /** Checks that a value comes back from its subcodeword. */
  @Internal
  public static void check(Decoder decoder, double value, String what, Place place) {
    double subcodeword = encode(decoder, value);
    String cause;
    String fix;
    if (!Double.isFinite(subcodeword)) {
      cause = "its subcodeword would be too large for a double";
      fix = DecoderKinds.of(decoder).fixForTooLarge(decoder);
    } else if (!decoder.accepts(subcodeword)) {
      cause =
          "its subcodeword %s is outside the decoder's domain [%s, %s]"
              .formatted(
                  Figures.of(subcodeword), Figures.of(decoder.low()), Figures.of(decoder.high()));
      fix = "widen the domain, or change the " + what;
    } else if (Math.abs(decoder.decode(subcodeword) - value) > ROUND_TRIP_ERROR * value) {
      cause = "it would be decoded as " + decoder.decode(subcodeword);
      fix = "use a decoder whose offset is nearer to it";
    } else {
      return;
    }
    throw new InputException(
        place, "the %s %s cannot be encoded: %s".formatted(what, Figures.of(value), cause), fix);
  }
}
