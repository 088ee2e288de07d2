package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import org.sbdc.core.Internal;

/**
 * The section for {@link Ability#VITALS}, in statuses. What a robot cannot measure is NaN.
 *
 * <pre>
 * battery in volts f32 | Wi-Fi signal in dBm f32
 * </pre>
 */
@Internal
public record Vitals(double batteryVolts, double wifiDbm) {
  public static final Vitals UNKNOWN = new Vitals(Double.NaN, Double.NaN);

  /** A robot that knows neither value adds no bytes. */
  public Sections addTo(Sections sections) {
    return equals(UNKNOWN)
        ? sections
        : sections.with(
            Ability.VITALS,
            ByteBuffer.allocate(8)
                .putFloat((float) batteryVolts)
                .putFloat((float) wifiDbm)
                .array());
  }

  public static Vitals in(Status status) {
    return status
        .announcement()
        .inUse()
        .read(Ability.VITALS, in -> new Vitals(in.getFloat(), in.getFloat()))
        .orElse(UNKNOWN);
  }
}
