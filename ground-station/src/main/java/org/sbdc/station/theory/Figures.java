package org.sbdc.station.theory;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.sbdc.core.Internal;

/** Numbers for people to read, the same in every locale. */
public final class Figures {
  private Figures() {}

  /** Six significant digits, without trailing zeros. */
  public static String of(double value) {
    return of(value, 6);
  }

  /** The value rounded towards 0, to two significant digits; 0 for one that is not finite. */
  @Internal
  public static double roundedDown(double value) {
    return !Double.isFinite(value)
        ? 0
        : new BigDecimal(value * (1 + 1e-12), new MathContext(2, RoundingMode.DOWN)).doubleValue();
  }

  public static String of(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent > -5 && exponent < 9
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
