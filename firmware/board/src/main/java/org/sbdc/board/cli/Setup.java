package org.sbdc.board.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.RaspberryPi;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.kinds.PluginException;
import org.sbdc.mqtt.laws.LawFailure;
import org.sbdc.mqtt.laws.LawFile;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.mqtt.wiring.WiringException;

/** A bundle that has been read and checked, on the computer that will run it. */
record Setup(Bundle bundle, Wiring wiring, RaspberryPi pi) {
  static Setup read(RobotArguments arguments) {
    Path path = arguments.bundle();
    if (arguments.givenBundle().isEmpty() && Files.notExists(path)) {
      throw new Failure(
          Failure.BAD_INPUT,
          "there is no bundle in " + path + ". Fix: run 'sbdc flash', or name a bundle.");
    }
    try {
      Bundle bundle = BundleFile.readWithPlugins(path);
      Wiring wiring = bundle.wiring();
      return new Setup(bundle, wiring, new RaspberryPi(arguments.sysfs(), wiring.pwmChip()));
    } catch (BadFileException | PluginException damaged) {
      throw new Failure(Failure.BAD_INPUT, String.valueOf(damaged.getMessage()));
    } catch (WiringException miswired) {
      throw new Failure(Failure.BAD_INPUT, path + ": " + miswired.getMessage());
    }
  }

  /** Loads a law in a file, so that a missing Python or module is told before the run. */
  Setup withLawLoaded() {
    try {
      bundle.law().ifPresent(LawFile::outline);
      return this;
    } catch (LawFailure unusable) {
      throw new Failure(Failure.BAD_INPUT, String.valueOf(unusable.getMessage()));
    }
  }

  Hardware openHardware() {
    return Hardware.open(bundle, pi);
  }

  double[] start() {
    return bundle.settings().numbers("start");
  }
}
