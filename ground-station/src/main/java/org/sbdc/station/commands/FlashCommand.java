package org.sbdc.station.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.flash.BoardInstaller;
import org.sbdc.station.flash.Boards;
import org.sbdc.station.flash.Card;
import org.sbdc.station.flash.Firmware;
import org.sbdc.station.flash.Outcome;
import org.sbdc.station.flash.Outcome.Status;
import org.sbdc.station.flash.Outcomes;
import org.sbdc.station.flash.SshFlags;
import org.sbdc.station.flash.Target;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.fleet.Fleets;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sbdc flash}. */
@Command(
    name = "flash",
    description = "Put the firmware and its bundle on every board, over your own ssh.",
    footer = {
      "%nA board fetches Java if it has none, and is rebooted if its config.txt changes.",
      "If the new firmware fails its check, the board gets its old version back.",
      "Flashing again changes only what differs."
    })
final class FlashCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FLEET", description = "The folder that 'sbdc provision' wrote.")
  private Path folder;

  @Option(names = "--robot", paramLabel = "ID", description = "Only this robot. May be repeated.")
  private List<String> ids = new ArrayList<>();

  @Option(names = "--dry-run", description = "Show the plan, and touch no board.")
  private boolean dryRun;

  @Option(
      names = "--blink",
      description = "Only blink each board's green LED for 10 s, one after another.")
  private boolean blink;

  @Option(
      names = "--jre",
      paramLabel = "FILE",
      description = "Also install this JRE (.tar.gz), for boards with no Java and no internet.")
  private @Nullable Path jre;

  @Option(
      names = "--wifi-country",
      paramLabel = "CODE",
      description =
          "Unblock Wi-Fi for this country, such as GB, if you set none in Raspberry Pi Imager.")
  private @Nullable String wifiCountry;

  @Option(
      names = "--to",
      paramLabel = "DIR",
      description = "Write one robot onto the SD card whose rootfs or bootfs is mounted here.")
  private @Nullable Path card;

  @Option(
      names = "--package",
      paramLabel = "FILE",
      description = "The .deb to install. Default: the one that came with this sbdc.")
  private @Nullable Path packageFile;

  @Mixin private SshFlags ssh = new SshFlags();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin private PluginFlag plugins;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    if (blink && (dryRun || card != null)) {
      throw new ParameterException(
          spec.commandLine(), "--blink goes with neither --dry-run nor --to");
    }
    plugins.load();
    Fleet fleet = Fleets.open(folder);
    List<Target> targets = Target.of(fleet, ids);
    return new Outcomes(card == null ? overSsh(targets) : List.of(onto(card, fleet, targets)))
        .publish(
            spec.commandLine().getOut(), json, "Flashing again leaves the others as they are.");
  }

  private Firmware firmware() {
    return new Firmware(Optional.ofNullable(packageFile), Optional.ofNullable(jre), country());
  }

  private Optional<String> country() {
    Optional<String> code = Optional.ofNullable(wifiCountry).map(it -> it.toUpperCase(Locale.ROOT));
    if (code.isPresent() && !List.of(Locale.getISOCountries()).contains(code.get())) {
      throw new InputException(
          new Place("--wifi-country", 0),
          "'" + wifiCountry + "' is no country's code",
          "give its two letters of ISO 3166, such as DE, GB or US");
    }
    return code;
  }

  private Outcome onto(Path mount, Fleet fleet, List<Target> targets) {
    if (targets.size() != 1) {
      throw new InputException(
          new Place("--to", 0),
          "a card holds the keys of one robot only",
          "add --robot with one of " + Target.someIds(fleet));
    }
    Card mounted = Card.at(mount);
    Target target = targets.get(0);
    Firmware firmware = firmware();
    if (dryRun) {
      String plan = "write to " + mounted.folder() + ", to " + plan(firmware, target);
      return new Outcome(target, Status.PLANNED, plan);
    }
    mounted.write(firmware.install(target, true));
    return new Outcome(target, Status.WRITTEN, mounted.nextStep());
  }

  private List<Outcome> overSsh(List<Target> targets)
      throws InterruptedException, ExecutionException {
    Boards boards = ssh.boards(targets, spec.commandLine().getErr());
    if (blink) {
      return boards.visit(
          1, (target, board, say) -> new BoardInstaller(board, target, say).blink());
    }
    Firmware firmware = firmware();
    if (dryRun) {
      return boards.plan(target -> plan(firmware, target));
    }
    return boards.visit(
        Boards.MOST_AT_ONCE,
        (target, board, say) -> new BoardInstaller(board, target, say).flash(firmware));
  }

  private String plan(Firmware firmware, Target target) {
    List<String> steps = new ArrayList<>(List.of("check the CPU and the system"));
    country().ifPresent(code -> steps.add("set the Wi-Fi country to " + code));
    if (!target.wiring().bootLines().isEmpty()) {
      steps.add("reboot unless config.txt has " + String.join(" ", target.wiring().bootLines()));
    }
    steps.add(jre == null ? "fetch Java if it has none" : "install " + jre.getFileName());
    steps.add("install " + firmware.packageFile().getFileName() + " and its bundle");
    steps.add("check chassis " + target.wiring().kind().name() + " and start");
    return String.join("; ", steps);
  }
}
