package org.sbdc.mqtt.bundle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.security.interfaces.EdECPublicKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.driving.UnsteeredBody;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.kinds.Laws;
import org.sbdc.mqtt.kinds.Plugin;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.mqtt.link.BrokerAccess;
import org.sbdc.mqtt.link.BrokerAddress;
import org.sbdc.mqtt.link.Credentials;
import org.sbdc.mqtt.wiring.ChassisKinds;
import org.sbdc.mqtt.wiring.WiringException;

/** A bundle on disk: one file of {@link CheckedText}, with its certificates inside. */
public final class BundleFile {
  /** The file's name in a robot's folder. */
  public static final String NAME = "robot.bundle";

  static final CheckedText.Kind KIND =
      new CheckedText.Kind(
          "bundle",
          2,
          4 << 20,
          "use the robot's folder under robots/ in the fleet, which 'sbdc provision' writes again with the same keys");

  private static final String HANDSHAKE = "Noise_NNpsk0_25519_ChaChaPoly_SHA256";

  private BundleFile() {}

  /** Writes a bundle to this file, privately and all at once. */
  public static void write(Bundle bundle, Path file) throws IOException {
    PrivateFiles.write(file, format(bundle));
  }

  /** Reads a bundle from its file, or from the folder that holds it. */
  public static Bundle read(Path fileOrFolder) throws BadFileException {
    return from(CheckedText.read(KIND, file(fileOrFolder)));
  }

  /**
   * The same, after loading the plug-ins that the bundle names, from beside it.
   *
   * @throws org.sbdc.mqtt.kinds.PluginException if one is missing or cannot be used
   */
  @Internal
  public static Bundle readWithPlugins(Path fileOrFolder) throws BadFileException {
    Path file = file(fileOrFolder);
    CheckedText text = CheckedText.read(KIND, file);
    for (String key : text.keysUnder("plugin.")) {
      String jar = text.get("plugin." + key, name -> checked(name, Plugin.isStoredName(name)));
      Plugins.loadStored(
          file.resolveSibling(jar), List.of(Laws.TASKS, Laws.DECODERS, ChassisKinds.TABLE));
    }
    return from(text);
  }

  /** The id of a bundle's fleet, which needs none of its plug-ins. */
  @Internal
  public static String fleetOf(Path fileOrFolder) throws BadFileException {
    return CheckedText.read(KIND, file(fileOrFolder)).get("fleet");
  }

  private static Path file(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(NAME) : fileOrFolder;
  }

  /** The bytes of the bundle's file: the same for the same bundle. */
  public static byte[] format(Bundle bundle) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("name", bundle.name());
    values.put("broker", bundle.broker());
    values.put("fleet", bundle.fleet());
    values.put("number", Integer.toString(bundle.number()));
    values.put("rate_hz", Double.toString(bundle.rateHz()));
    values.put("guard", bundle.guard().name().toLowerCase(Locale.ROOT));
    values.put("task", bundle.task());
    List<Plugin> plugins = bundle.plugins();
    plugins.forEach(plugin -> values.put("plugin." + plugins.indexOf(plugin), plugin.storedName()));
    Settings settings = bundle.settings();
    for (int index = 0; index < settings.size(); index++) {
      String name = settings.name(index);
      values.put(
          "setting." + name,
          Settings.isText(name) ? settings.text(name) : Values.text(settings.numbers(name)));
    }
    if (bundle.forwardSecret()) {
      values.put("handshake", HANDSHAKE);
    }
    values.put("station_key", Values.text(bundle.stationKey()));
    values.put("manager_key", Values.text(bundle.managerKey()));
    for (int index = 0; index < bundle.sharedDecoders().size(); index++) {
      values.put("shared_decoder." + index, Values.text(bundle.sharedDecoders().get(index)));
    }
    for (Bundle.Neighbour neighbour : bundle.neighbours()) {
      values.put("neighbour." + neighbour.number() + ".name", neighbour.name());
      values.put("neighbour." + neighbour.number() + ".key", Values.text(neighbour.key()));
      values.put("neighbour." + neighbour.number() + ".decoder", Values.text(neighbour.decoder()));
    }
    new TreeMap<>(bundle.hardware()).forEach((key, value) -> values.put("hardware." + key, value));
    bundle
        .credentials()
        .ifPresent(
            tls -> {
              values.put("tls.authority", Values.text(tls.authority()));
              values.put("tls.certificate", Values.text(tls.certificate()));
              values.put("tls.key", Values.text(tls.key()));
            });
    AccessKeys.write(bundle.access(), "broker.", values);
    // Firmware that would pass over the handshake must refuse the bundle.
    return CheckedText.format(
        bundle.forwardSecret() ? KIND : KIND.inVersion(1),
        "One robot's secrets. To change it, edit the scenario and provision again.",
        values);
  }

  /** Reads the bytes of a bundle's file. The name is for messages. */
  public static Bundle parse(String name, byte[] bytes) throws BadFileException {
    return from(CheckedText.parse(KIND, name, bytes));
  }

  private static Bundle from(CheckedText text) throws BadFileException {
    int number = text.get("number", BundleFile::robotNumber);
    text.get("broker", BrokerAddress::parse);
    Bundle bundle =
        new Bundle(
            text.get("fleet", id -> checked(id, id.matches("[0-9a-f]{16}"))),
            number,
            text.get("name"),
            text.get("broker"),
            text.get("station_key", Values::secret),
            text.get("manager_key", BundleFile::managerKey),
            text.get("rate_hz", BundleFile::rate),
            text.get("guard", guard -> Guard.valueOf(guard.toUpperCase(Locale.ROOT))),
            text.get("task"),
            settings(text),
            neighbours(text, number),
            sharedDecoders(text),
            under("hardware.", text),
            credentials(text),
            access(text),
            text.has("handshake")
                && text.get("handshake", name -> checked(true, name.equals(HANDSHAKE))));
    try {
      Task task = bundle.newTask();
      UnsteeredBody.orOwn(task, bundle.coreSettings());
      if (task.sharedGains() != bundle.sharedDecoders().size()) {
        throw text.bad(0, "its shared decoders do not fit its task");
      }
    } catch (IllegalArgumentException | WiringException e) {
      throw text.bad(0, String.valueOf(e.getMessage()));
    }
    return bundle;
  }

  private static Settings settings(CheckedText text) throws BadFileException {
    List<String> names = text.keysUnder("setting.");
    if (names.size() > 1000) {
      throw text.bad(0, "it has more than 1000 settings");
    }
    Settings settings = Settings.NONE;
    for (String name : names) {
      settings =
          Settings.isText(name)
              ? settings.withText(name, text.get("setting." + name))
              : settings.with(name, text.get("setting." + name, Values::numbers));
    }
    return settings;
  }

  private static List<Bundle.Neighbour> neighbours(CheckedText text, int self)
      throws BadFileException {
    List<Bundle.Neighbour> neighbours = new ArrayList<>();
    for (String key : text.keysUnder("neighbour.")) {
      if (key.endsWith(".key")) {
        String digits = key.substring(0, key.length() - ".key".length());
        String prefix = "neighbour." + digits;
        int number = text.get(prefix + ".key", unused -> robotNumber(digits));
        if (number == self) {
          throw text.bad(0, "the robot is its own neighbour");
        }
        neighbours.add(
            new Bundle.Neighbour(
                number,
                text.get(prefix + ".name"),
                text.get(prefix + ".key", Values::secret),
                text.get(prefix + ".decoder", Values::decoder)));
      }
    }
    return neighbours;
  }

  private static List<Decoder> sharedDecoders(CheckedText text) throws BadFileException {
    List<Decoder> decoders = new ArrayList<>();
    while (text.has("shared_decoder." + decoders.size())) {
      decoders.add(text.get("shared_decoder." + decoders.size(), Values::decoder));
    }
    return decoders;
  }

  private static Map<String, String> under(String prefix, CheckedText text)
      throws BadFileException {
    Map<String, String> values = new TreeMap<>();
    for (String key : text.keysUnder(prefix)) {
      values.put(key, text.get(prefix + key));
    }
    return values;
  }

  private static BrokerAccess access(CheckedText text) throws BadFileException {
    Map<String, String> values = under("broker.", text);
    return text.get("broker", unused -> AccessKeys.read("", values));
  }

  private static Optional<Credentials> credentials(CheckedText text) throws BadFileException {
    if (text.keysUnder("tls.").isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Credentials(
            text.get("tls.authority", Values::certificate),
            text.get("tls.certificate", Values::certificate),
            text.get("tls.key", Values::privateKey)));
  }

  private static int robotNumber(String text) {
    int number = Integer.parseInt(checked(text, text.matches("0|[1-9][0-9]{0,4}")));
    return checked(number, number <= Bundle.MAX_NUMBER);
  }

  private static PublicKey managerKey(String text) {
    PublicKey key = Values.publicKey(text);
    return checked(key, key instanceof EdECPublicKey);
  }

  private static double rate(String text) {
    double rate = Double.parseDouble(text);
    return checked(rate, rate >= 0.01 && rate <= 100_000);
  }

  private static <T> T checked(T value, boolean valid) {
    if (!valid) {
      throw new IllegalArgumentException();
    }
    return value;
  }
}
