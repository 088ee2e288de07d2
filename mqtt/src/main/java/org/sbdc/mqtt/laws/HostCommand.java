package org.sbdc.mqtt.laws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sbdc.mqtt.lawhost.JavaHost;

/** How the host of a law in each language is started. */
final class HostCommand {
  /** Ctrl-C reaches every process of the terminal, but a host must last until the run has ended. */
  private static final List<String> IGNORING_CTRL_C =
      List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", "sbdc-law");

  private HostCommand() {}

  static ProcessBuilder of(LawFile law) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(IGNORING_CTRL_C));
    Map<String, String> environment = builder.environment();
    // Only the firmware's own loop may feed systemd's watchdog.
    environment.remove("NOTIFY_SOCKET");
    builder.command().addAll(law.isPython() ? python(environment) : java());
    builder.command().add(law.path().toString());
    return builder;
  }

  static String interpreter() {
    String chosen = System.getenv("SBDC_PYTHON");
    return chosen == null || chosen.isBlank() ? "python3" : chosen;
  }

  private static List<String> python(Map<String, String> environment) throws IOException {
    try (InputStream host = HostCommand.class.getResourceAsStream("host.py")) {
      environment.put("SBDC_HOST", new String(Objects.requireNonNull(host).readAllBytes(), UTF_8));
    }
    // The order of a set, and of a sum that threads share, would differ from run to run.
    environment.put("PYTHONHASHSEED", "0");
    for (String library : List.of("OMP", "OPENBLAS", "MKL")) {
      environment.put(library + "_NUM_THREADS", "1");
    }
    return List.of(interpreter(), "-c", "import os; exec(os.environ.pop('SBDC_HOST'))");
  }

  private static List<String> java() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-XX:-UsePerfData",
        "-Xlog:disable",
        "-Xms8m",
        "-Xmx256m",
        "-cp",
        locationOf(JavaHost.class) + File.pathSeparator + locationOf(JsonFactory.class),
        JavaHost.class.getName());
  }

  /** The jar or folder that a class was loaded from. */
  static String locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
