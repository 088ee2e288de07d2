package org.sbdc.mqtt.laws;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.lawhost.Reply;
import org.sbdc.mqtt.lawhost.Request;

/**
 * What a law defines.
 *
 * @param lines of start, step, tell and drive: −1 for one that it lacks, 0 if the line is not known
 */
@Internal
public record Outline(boolean audited, List<Integer> lines) {
  private static final List<String> FUNCTIONS = List.of("start", "step", "tell", "drive");

  static Outline of(LawFile law) {
    Reply reply =
        Hosts.of(law, Hosts.FIRST_LANE)
            .send(new Request(Request.Kind.DESCRIBE, 0, new byte[0]))
            .join();
    if (reply.fault().isPresent()) {
      throw Faults.whileLoading(law, reply.fault().get());
    }
    Outline outline = read(reply.numbers());
    if (FUNCTIONS.stream().noneMatch(outline::has)) {
      throw LawFailure.refusal(
          law.place(0),
          "it has none of the functions start, step, tell and drive",
          law.isPython()
              ? "define one, as in 'def step(me, neighbours):'"
              : "override one, as in 'public double[] step(Me me, List<Neighbour> neighbours)'");
    }
    return outline;
  }

  /** Reads the numbers that a host describes a law with, and that {@link #numbers} gives. */
  static Outline read(double[] numbers) {
    if (numbers.length != 1 + FUNCTIONS.size()) {
      throw new IllegalArgumentException("a law's outline has the wrong length");
    }
    return new Outline(
        numbers[0] != 0, Arrays.stream(numbers).skip(1).mapToObj(line -> (int) line).toList());
  }

  double[] numbers() {
    return DoubleStream.concat(
            DoubleStream.of(audited ? 1 : 0), lines.stream().mapToDouble(line -> line))
        .toArray();
  }

  int lineOf(String function) {
    return lines.get(FUNCTIONS.indexOf(function));
  }

  boolean has(String function) {
    return lineOf(function) >= 0;
  }

  public boolean drives() {
    return has("drive");
  }
}
