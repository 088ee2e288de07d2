package org.sbdc.mqtt.laws;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;

/** Skips a test where there is no Python with numpy. */
final class Python {
  private static final boolean PRESENT = hasNumpy();

  private Python() {}

  static void require() {
    assumeTrue(PRESENT, "needs Python with numpy");
  }

  private static boolean hasNumpy() {
    try {
      return new ProcessBuilder(HostCommand.interpreter(), "-c", "import numpy").start().waitFor()
          == 0;
    } catch (IOException | InterruptedException missing) {
      return false;
    }
  }
}
