package org.sbdc.station.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import org.sbdc.station.cli.Json;
import org.sbdc.station.cli.RunException;

/** A page with its scripts, styles and data inside it. Its policy lets no other script run. */
public final class Page {
  private static final String TEMPLATE =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; style-src '%s'; script-src '%s'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="generator" content="sbdc page 1">
      <link rel="icon" href="data:,">
      <title>sbdc</title>
      <style>%s</style>
      </head>
      <body>
      <noscript>This page is drawn by JavaScript. It needs no internet.</noscript>
      <script type="application/json" id="data">%s</script>
      <script type="module">%s</script>
      </body>
      </html>
      """;

  private Page() {}

  /**
   * Puts a page together.
   *
   * @param script the module that draws it, such as {@code report/report.js}
   * @param style its own styles, which follow the shared ones
   */
  public static String html(String script, String style, Map<String, ?> data) {
    String styles =
        Scripts.read("drawing/page.css")
            + Scripts.read("drawing/pictures.css")
            + Scripts.read(style);
    String scripts = Scripts.link(script);
    // With no '<' in it, nothing in the data can end its element.
    String json = Json.text(data).replace("<", "\\u003c");
    return TEMPLATE.formatted(hash(styles), hash(scripts), styles, json, scripts);
  }

  static void write(String script, Map<String, ?> data, Path file) {
    try {
      WholeFile.write(file, out -> out.write(html(script, "report/report.css", data)));
    } catch (IOException e) {
      throw new RunException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
