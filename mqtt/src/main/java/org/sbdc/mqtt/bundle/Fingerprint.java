package org.sbdc.mqtt.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.tasks.Settings;

/** Hashes a bundle's bits and not its text, since Java releases print doubles differently. */
final class Fingerprint {
  /** It is left out, so that a fleet that a release provisioned still holds its bundles. */
  private static final String NOT_IN_RELEASED_BUNDLES = "others";

  /** It is hashed in a new way, so that firmware that would drive through obstacles is refused. */
  private static final String IGNORED_BY_RELEASED_FIRMWARE = "obstacles_m";

  private final MessageDigest digest = CheckedText.sha256();

  private Fingerprint() {}

  static long of(Bundle bundle) {
    Fingerprint hash = new Fingerprint();
    hash.add(bundle.fleet());
    hash.add(bundle.task());
    hash.add(bundle.guard().name());
    Settings settings = bundle.settings();
    List<String> names =
        IntStream.range(0, settings.size())
            .mapToObj(settings::name)
            .filter(name -> !name.equals(NOT_IN_RELEASED_BUNDLES))
            .toList();
    hash.add(bundle.number(), bundle.rateHz(), names.size(), bundle.neighbours().size());
    for (String name : names) {
      hash.add(name.equals(IGNORED_BY_RELEASED_FIRMWARE) ? "known " + name : name);
      hash.add(settings.numbers(name));
    }
    for (Bundle.Neighbour neighbour : bundle.neighbours()) {
      hash.add(neighbour.number());
      hash.add(neighbour.key().bytes());
      hash.add(neighbour.decoder());
    }
    bundle.sharedDecoders().forEach(hash::add);
    bundle.plugins().forEach(plugin -> hash.add(plugin.sha256()));
    return ByteBuffer.wrap(hash.digest.digest()).getLong();
  }

  private void add(Decoder decoder) {
    add(decoder.law().name().toUpperCase(Locale.ROOT));
    // Robots in the field hash a lone parameter with a 0 after it.
    DoubleStream parameters =
        IntStream.range(0, Math.max(2, decoder.law().parameterCount()))
            .mapToDouble(decoder::parameter);
    add(DoubleStream.concat(parameters, DoubleStream.of(decoder.low(), decoder.high())).toArray());
  }

  private void add(String text) {
    add(text.getBytes(UTF_8));
  }

  private void add(double... numbers) {
    ByteBuffer bits = ByteBuffer.allocate(Long.BYTES * numbers.length);
    for (double number : numbers) {
      bits.putLong(Double.doubleToLongBits(number));
    }
    add(bits.array());
  }

  private void add(byte[] bytes) {
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    digest.update(bytes);
  }
}
