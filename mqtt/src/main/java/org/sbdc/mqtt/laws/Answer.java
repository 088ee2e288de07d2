package org.sbdc.mqtt.laws;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.sbdc.core.Internal;

/**
 * What a law has answered. It is an input of the core, and is recorded as one:
 *
 * <pre>
 * is a wish u8 | has failed u8 | numbers f64 ...
 * </pre>
 *
 * @param numbers a wish's velocity, or else the state's length, the state and what is told
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Answer(boolean isWish, double[] numbers, Optional<LawFailure> failure) {
  double[] state() {
    return Arrays.copyOfRange(numbers, 1, 1 + (int) numbers[0]);
  }

  double[] told() {
    return Arrays.copyOfRange(numbers, 1 + (int) numbers[0], numbers.length);
  }

  public byte[] write() {
    ByteBuffer bytes = ByteBuffer.allocate(2 + Double.BYTES * numbers.length);
    bytes.put((byte) (isWish ? 1 : 0)).put((byte) (failure.isPresent() ? 1 : 0));
    bytes.slice().asDoubleBuffer().put(numbers);
    return bytes.array();
  }

  static Answer read(ByteBuffer in, LawFile law) {
    boolean isWish = in.get() != 0;
    boolean failed = in.get() != 0;
    double[] numbers = new double[in.remaining() / Double.BYTES];
    in.asDoubleBuffer().get(numbers);
    return new Answer(
        isWish,
        numbers,
        failed
            ? Optional.of(LawFailure.inCall(law.place(0), "it failed in the run", "mend it", ""))
            : Optional.empty());
  }
}
