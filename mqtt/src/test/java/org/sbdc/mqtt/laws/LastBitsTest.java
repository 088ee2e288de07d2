package org.sbdc.mqtt.laws;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LastBitsTest {
  @Test
  void roundingIsAlikeAlsoWhereASumHasCancelled() {
    assertThat(LastBits.alike(new double[] {1e6, 0}, new double[] {Math.nextUp(1e6), 1e-10}))
        .isTrue();
  }

  @Test
  void aRealDifferenceIsNotAlikeEvenBesideAHugeOrMissingNumber() {
    double[] honest = {1, 2};

    assertThat(LastBits.alike(honest, new double[] {1, 2.000_001})).isFalse();
    assertThat(LastBits.alike(honest, new double[] {1, 1e300})).isFalse();
    assertThat(LastBits.alike(honest, new double[] {1, Double.NaN})).isFalse();
    assertThat(LastBits.alike(honest, new double[] {1})).isFalse();
  }
}
