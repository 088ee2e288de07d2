package org.sbdc.mqtt.bundle;

import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.mqtt.wiring.WiringException;
import org.sbdc.mqtt.wiring.WiringKeys;

/** Turns a robot's chassis keys into those settings of its body that its bundle lacks. */
final class HardwareSettings {
  private HardwareSettings() {}

  static Settings addTo(Bundle bundle) {
    Settings settings = bundle.settings();
    boolean hasBody = settings.has("beams_rad");
    // A built-in task that has no body never sets an effort.
    if (!hasBody && Laws.TASKS.owner(bundle.task()).isEmpty()) {
      return settings;
    }
    Wiring wiring;
    try {
      wiring = bundle.wiring();
    } catch (WiringException wrong) {
      // No motor will turn: whoever opens the hardware is told the same.
      return settings;
    }
    if (hasBody) {
      boolean looks = settings.numbers("beams_rad").length > 0;
      return settings.with("sight_m", looks ? wiring.kind().rangeFan(wiring).sightMetres() : 0);
    }
    return wiring.hasMotors() ? withMotors(settings, wiring, bundle.rateHz()) : settings;
  }

  private static Settings withMotors(Settings settings, Wiring wiring, double rateHz) {
    WiringKeys keys = wiring.values();
    return settings
        .with("motors.period_s", 1 / rateHz)
        .with("motors.metres_per_count", wiring.metresPerCount())
        .with("motors.axle_m", keys.number("axle_m", 0.01, 2))
        .with("motors.top_speed_m_s", keys.number("top_speed_m_s", 0.01, 10))
        .with("motors.lag_s", keys.number("lag_s", 0.001, 1))
        .with("motors.dead_band", keys.number("dead_band", 0, 0.8))
        .with("motors.battery_low_v", keys.number("battery.low_v", 0, 60));
  }
}
