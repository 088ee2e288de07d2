package org.sbdc.mqtt.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PackingTest {
  private static final Shape SHAPE = new Shape(0, 1, 0);

  @Test
  void anyBytesComeBackFromAnyBase() throws Refused {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      byte[] base = new byte[random.nextInt(700)];
      random.nextBytes(base);
      byte[] plain = Arrays.copyOf(base, random.nextInt(700));
      double changed = Math.pow(random.nextDouble(1.1), 4);
      for (int at = 0; at < plain.length; at++) {
        plain[at] ^= (byte) (random.nextDouble() < changed ? random.nextInt(1, 256) : 0);
      }
      ByteBuffer packed = ByteBuffer.allocate(Packing.mostBytes(plain.length));
      Packing.pack(plain, base, packed);

      assertThat(Packing.unpack(packed.flip(), plain.length, base)).isEqualTo(plain);
      assertThat(packed.remaining()).isZero();
    }
  }

  @Test
  void aFewBytesCannotAskForMuchMemory() {
    ByteBuffer runs = ByteBuffer.wrap(new byte[] {(byte) 0xf0, (byte) 0xf0});
    assertThatThrownBy(() -> Packing.unpack(runs, 1L << 33, Packing.NO_BASE))
        .isInstanceOf(Refused.class);
  }

  @Test
  void afterALostBatchTheStationReadsOnFromTheNextWholeReport() throws Refused {
    ReportWriter writer = new ReportWriter();
    ReportReader reader = new ReportReader(SHAPE);
    List<Long> rounds = new ArrayList<>();
    for (long round = 0; round < 8; round++) {
      byte[] fields = ByteBuffer.allocate(Telemetry.bytes(SHAPE)).putLong(round).array();
      writer.add(round, round % 5 == 0, fields, Sections.NONE);
      byte[] batch = writer.take();
      if (round != 2) {
        reader.read(batch).forEach(report -> rounds.add(report.telemetry().round()));
      }
    }

    assertThat(rounds).containsExactly(0L, 1L, 5L, 6L, 7L);
  }
}
