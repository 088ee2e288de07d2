package org.sbdc.station.console;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.util.ArrayList;
import java.util.List;

/** Draws an address as a QR code, for a phone to read from a terminal. */
final class QrCode {
  /** By whether the upper and the lower half are light. A terminal's ink is usually the lighter. */
  private static final String BLOCKS = " ▄▀█";

  private QrCode() {}

  /** Each line of text holds two rows, so that the code comes out square. */
  static List<String> lines(String text) {
    BitMatrix dark;
    try {
      dark = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
    } catch (WriterException e) {
      throw new IllegalArgumentException("too long for a QR code", e);
    }
    List<String> lines = new ArrayList<>();
    for (int y = 0; y < dark.getHeight(); y += 2) {
      StringBuilder line = new StringBuilder();
      for (int x = 0; x < dark.getWidth(); x++) {
        boolean lowerIsDark = y + 1 < dark.getHeight() && dark.get(x, y + 1);
        line.append(BLOCKS.charAt((dark.get(x, y) ? 0 : 2) + (lowerIsDark ? 0 : 1)));
      }
      lines.add(line.toString());
    }
    return lines;
  }
}
