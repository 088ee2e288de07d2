package org.sbdc.mqtt.kinds;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.laws.LawFile;

/**
 * One plug-in: a jar, or a law in a file.
 *
 * @param jar or the law's source; only its name, where the law comes from a fleet
 * @param sha256 of the jar, or of the law's source, in hexadecimal
 */
@Internal
public record Plugin(Path jar, String sha256, ClassLoader classes, Optional<LawFile> law) {
  /** The version of what a plug-in implements. A jar's manifest says which it was built for. */
  private static final int VERSION = 1;

  private static final String VERSION_KEY = "Sbdc-Plugin";
  private static final int MAX_MEBIBYTES = 64;
  private static final String REBUILD = "build it against this sbdc, for Java 17";
  static final String SEE_THE_EXAMPLE = "build it as examples/plugin is built";

  /** Checks a jar or a law, and runs none of its code. */
  static Plugin open(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new PluginException(
          jar,
          Files.exists(jar) ? "this is not a file" : "there is no such file",
          "name a law's .py or .java file, or a plug-in's jar after building it");
    }
    try {
      if (Files.size(jar) > (long) MAX_MEBIBYTES << 20) {
        throw new PluginException(
            jar, "it is over the limit of " + MAX_MEBIBYTES + " MiB", "leave out what sbdc has");
      }
      Optional<LawFile> law =
          LawFile.isSource(jar) ? Optional.of(LawFile.read(jar)) : LawFile.storedIn(jar);
      if (law.isPresent()) {
        String sha256 = sha256(law.get().source().getBytes(UTF_8));
        return new Plugin(law.get().path(), sha256, ClassLoader.getPlatformClassLoader(), law);
      }
      checkVersion(jar);
      return new Plugin(
          jar,
          sha256(Files.readAllBytes(jar)),
          new URLClassLoader(
              jar.toString(), new URL[] {jar.toUri().toURL()}, Plugin.class.getClassLoader()),
          Optional.empty());
    } catch (ZipException noJar) {
      throw new PluginException(
          jar,
          "this is no plug-in: it is not a whole jar, nor a law's .py or .java file",
          SEE_THE_EXAMPLE);
    } catch (IOException failure) {
      throw new PluginException(jar, "cannot read it: " + failure, "check the file");
    }
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static void checkVersion(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      Manifest manifest = file.getManifest();
      String version = manifest == null ? null : manifest.getMainAttributes().getValue(VERSION_KEY);
      if (version == null || !version.strip().matches("[1-9][0-9]{0,8}")) {
        throw new PluginException(
            jar,
            "this is no plug-in: its manifest has no '" + VERSION_KEY + ": " + VERSION + "'",
            SEE_THE_EXAMPLE);
      }
      if (Integer.parseInt(version.strip()) > VERSION) {
        throw new PluginException(
            jar,
            "it was built for a later sbdc: its plug-in version is %s, and this sbdc's is %d"
                .formatted(version.strip(), VERSION),
            "update sbdc, or " + REBUILD);
      }
    }
  }

  /** The name of its copy in a fleet or on a board, which differs from build to build. */
  public String storedName() {
    // Two laws with one source are two tasks if their files have two names.
    String digest = law.map(own -> sha256((own.name() + sha256).getBytes(UTF_8))).orElse(sha256);
    return "plugin-" + digest.substring(0, 16) + ".jar";
  }

  public static boolean isStoredName(String name) {
    return name.matches("plugin-[0-9a-f]{16}\\.jar");
  }

  public byte[] bytes() {
    try {
      return law.isPresent() ? law.get().jar() : Files.readAllBytes(jar);
    } catch (IOException gone) {
      throw error("cannot read it: " + gone, "check the file");
    }
  }

  /** A new instance of each class that the jar lists for a type. */
  <S> List<S> services(Class<S> type) {
    try {
      return ServiceLoader.load(type, classes).stream().map(ServiceLoader.Provider::get).toList();
    } catch (ServiceConfigurationError | LinkageError failure) {
      throw failed(failure.getCause() == null ? failure : failure.getCause(), "");
    }
  }

  PluginException failed(Throwable failure, String where) {
    return failure instanceof LinkageError && !(failure instanceof ExceptionInInitializerError)
        ? error(
            "it was built for a later or other version of sbdc or Java: " + failure + where,
            REBUILD)
        : error("its code failed: " + failure + where, "mend the plug-in");
  }

  public PluginException error(String cause, String fix) {
    return new PluginException(jar, cause, fix);
  }
}
