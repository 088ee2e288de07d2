package org.sbdc.station.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.util.List;
import org.junit.jupiter.api.Test;

class QrCodeTest {
  private static final int PIXELS = 4;

  @Test
  void aCameraReadsTheAddressFromLightTextOnADarkScreen() throws ReaderException {
    String url = "http://192.0.2.123:8765/#token=" + "9f".repeat(16);
    List<String> lines = QrCode.lines(url);
    int width = PIXELS * lines.get(0).length();
    int height = 2 * PIXELS * lines.size();
    int[] screen = new int[width * height];
    for (int at = 0; at < screen.length; at++) {
      int row = at / width / PIXELS;
      char shown = lines.get(row / 2).charAt(at % width / PIXELS);
      screen[at] = shown == '█' || shown == (row % 2 == 0 ? '▀' : '▄') ? 0xffffff : 0;
    }

    BinaryBitmap seen =
        new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, height, screen)));

    assertThat(new QRCodeReader().decode(seen).getText()).isEqualTo(url);
    assertThat(lines).allMatch(line -> line.length() <= 80).hasSizeLessThan(25);
  }
}
