package org.sbdc.station.scenario;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.station.input.Fields;
import org.sbdc.station.input.Value;

/**
 * A decoder as a scenario gives it, before a random one is drawn.
 *
 * @param parameter the slope, or a logarithm's base
 * @param drawn false only for a random decoder whose sign and offset the seed must still choose
 */
record DecoderKeys(
    Type type, double parameter, double offset, double low, double high, boolean drawn) {
  static final List<String> KEYS =
      List.of("type", "slope", "offset", "base", "lipschitz", "drawn", "domain");
  static final DecoderKeys IDENTITY =
      new DecoderKeys(Type.AFFINE, 1, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);

  /** An offset far above the weight would cost the subcodeword digits. */
  private static final double MAX_OFFSET_IN_WEIGHTS = 4;

  enum Type {
    AFFINE,
    LOG,
    RANDOM
  }

  static DecoderKeys read(Value value) {
    if (!value.isMapping()) {
      Type type = value.oneOf(Type.class);
      if (type == Type.LOG) {
        throw value.error("has no 'base'", "write {type: log, base: 2}");
      }
      return new DecoderKeys(type, 1, 0, IDENTITY.low, IDENTITY.high, type == Type.AFFINE);
    }
    Fields keys = value.fields(KEYS);
    Type type = keys.get("type").map(name -> name.oneOf(Type.class)).orElse(Type.AFFINE);
    DecoderKeys decoder =
        switch (type) {
          case AFFINE -> affine(keys);
          case LOG -> log(keys);
          case RANDOM -> random(keys);
        };
    return keys.get("domain").map(decoder::within).orElse(decoder);
  }

  /** The coding of a value of about this size. */
  Coding coding(double size, SplittableRandom random) {
    Decoder decoder = type == Type.LOG ? Decoder.log(parameter) : Decoder.affine(parameter, offset);
    if (!drawn) {
      decoder =
          Decoder.affine(
              random.nextBoolean() ? parameter : -parameter,
              size * random.nextDouble(-MAX_OFFSET_IN_WEIGHTS, MAX_OFFSET_IN_WEIGHTS));
    }
    return new Coding(decoder.within(low, high), type == Type.RANDOM);
  }

  private static DecoderKeys affine(Fields keys) {
    keys.forbid(
        "not a key of an affine decoder",
        "use slope and offset, or another type",
        "base",
        "lipschitz",
        "drawn");
    return unbounded(
        Type.AFFINE,
        keys.get("slope").map(DecoderKeys::slope).orElse(1.0),
        keys.get("offset").map(Value::number).orElse(0.0),
        true);
  }

  private static DecoderKeys log(Fields keys) {
    keys.forbid(
        "not a key of a log decoder",
        "use base, or another type",
        "slope",
        "offset",
        "lipschitz",
        "drawn");
    Value base = keys.require("base", "2");
    if (!base.is("e") && base.number() <= 1) {
      throw base.mustBe("above 1", "give a base such as 2; no other makes a concave decoder");
    }
    return unbounded(Type.LOG, base.is("e") ? Math.E : base.number(), 0, true);
  }

  private static DecoderKeys random(Fields keys) {
    keys.forbid(
        "not a key of a random decoder",
        "give only its K, as lipschitz",
        "slope",
        "offset",
        "base");
    double lipschitz = keys.get("lipschitz").map(k -> k.between(1e-100, 1e100)).orElse(1.0);
    Optional<List<Value>> drawn = keys.get("drawn").map(pair -> pair.pair("[slope, offset]"));
    if (drawn.isEmpty()) {
      keys.forbid(
          "not a key of a random decoder, whose subcodeword may lie anywhere",
          "remove it",
          "domain");
      return unbounded(Type.RANDOM, lipschitz, 0, false);
    }
    Value slope = drawn.get().get(0);
    if (Math.abs(slope.number()) != lipschitz) {
      throw slope.mustBe("a slope of the size of 'lipschitz'", "remove 'drawn', to draw anew");
    }
    return unbounded(Type.RANDOM, slope.number(), drawn.get().get(1).number(), true);
  }

  private static DecoderKeys unbounded(Type type, double parameter, double offset, boolean drawn) {
    return new DecoderKeys(type, parameter, offset, IDENTITY.low, IDENTITY.high, drawn);
  }

  private static double slope(Value slope) {
    if (Math.abs(slope.number()) < 1e-100) {
      throw slope.error(
          "is 0, which makes a flat decoder: every subcodeword would give the same weight",
          "give a slope other than 0");
    }
    return slope.number();
  }

  private DecoderKeys within(Value domain) {
    List<Value> ends = domain.pair("[low, high]");
    double from = ends.get(0).isNull() ? low : end(ends.get(0));
    double to = ends.get(1).isNull() ? high : end(ends.get(1));
    if (from >= to) {
      throw domain.error("is empty or a single point", "write [low, high] with low below high");
    }
    return new DecoderKeys(type, parameter, offset, from, to, drawn);
  }

  private static double end(Value end) {
    if (end.text().matches("(?i)[-+]?\\.?inf(inity)?")) {
      return end.text().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return end.number();
  }
}
