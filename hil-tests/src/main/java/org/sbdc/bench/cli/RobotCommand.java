package org.sbdc.bench.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.body.LoneBody;
import org.sbdc.bench.rehearsal.RemoteBody;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.HardwareException;
import org.sbdc.board.drivers.HardwareNews;
import org.sbdc.board.drivers.RaspberryPi;
import org.sbdc.board.loop.Latches;
import org.sbdc.board.loop.Platform;
import org.sbdc.board.loop.Robot;
import org.sbdc.board.recording.BoardRecorder;
import org.sbdc.mqtt.bundle.BadFileException;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.BundleFile;
import org.sbdc.mqtt.laws.LawFile;
import org.sbdc.mqtt.link.LinkNews;
import org.sbdc.mqtt.link.PahoLink;
import org.sbdc.mqtt.timing.RealTimeLoop;
import org.sbdc.mqtt.wiring.Wiring;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.PluginFlag;
import org.sbdc.station.cli.RunException;
import org.sbdc.station.fleet.FleetFolder;
import org.sbdc.station.input.InputException;
import org.sbdc.station.input.Place;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sbdc robot}. */
@Command(
    name = "robot",
    description =
        "Run one robot of a fleet on this computer, with simulated wheels or its external chassis.",
    footer = "%nIt runs until Ctrl-C. A stop or a revocation is kept beside the bundle.")
final class RobotCommand implements Callable<Integer> {
  private static final long LOOK_MILLIS = 200;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "BUNDLE",
      description = "The robot's folder in the fleet, or the bundle in that folder.")
  private Path path;

  @Option(
      names = "--record",
      paramLabel = "DIR",
      description = "Record each run here. Default: beside the bundle, where 'sbdc collect' looks.")
  private @Nullable Path recordings;

  /** For {@code sbdc rehearse}. The robot then ends when the process that started it does. */
  @Option(names = "--floor", hidden = true)
  private @Nullable Path floor;

  @Mixin private PluginFlag plugins;

  @Override
  public Integer call() throws IOException, InterruptedException {
    plugins.load();
    Bundle bundle = readBundle();
    bundle.law().ifPresent(LawFile::outline);
    Consumer<String> say =
        text -> spec.commandLine().getErr().println("Robot " + bundle.name() + ": " + text);
    Path folder = Files.isDirectory(path) ? path : path.toAbsolutePath().resolveSibling("");
    Optional<ProcessHandle> starter =
        floor == null ? Optional.empty() : ProcessHandle.current().parent();
    try (Interruption interruption = Interruption.watch();
        BoardRecorder recorder =
            new BoardRecorder(
                recordings == null ? folder.resolve("recordings") : recordings, bundle, say);
        Hardware hardware = openHardware(bundle);
        RemoteBody body =
            floor == null || hardware != null ? null : new RemoteBody(floor, bundle.number());
        PahoLink link = bundle.newLink()) {
      Platform platform = Platform.real(Latches.stored(folder, bundle.fleet()), recorder);
      Optional<HardwareNews> faults = Optional.ofNullable(hardware).map(HardwareNews::new);
      Robot robot =
          hardware == null
              ? bootSimulated(bundle, body, link, platform)
              : Robot.boot(bundle, link, hardware, hardware, platform);
      try (RealTimeLoop loop = RealTimeLoop.start("sbdc-robot", robot)) {
        LinkNews news = new LinkNews(link);
        while (!interruption.requested() && starter.map(ProcessHandle::isAlive).orElse(true)) {
          Optional<Throwable> failure = loop.failure();
          if (failure.isPresent()) {
            throw new RunException("the robot's loop failed: " + failure.get(), failure.get());
          }
          news.next().ifPresent(say);
          faults.flatMap(HardwareNews::next).ifPresent(say);
          if (faults.filter(HardwareNews::isHopeless).isPresent()) {
            throw new InputException(
                new Place(path.toString(), 0),
                "the robot's chassis does not work",
                "mend its `command`, or the program");
          }
          Thread.sleep(LOOK_MILLIS);
        }
      }
    }
    return 0;
  }

  private static @Nullable Hardware openHardware(Bundle bundle) {
    Wiring wiring = bundle.wiring();
    try {
      return wiring.kind().runsAnywhere()
          ? Hardware.open(bundle, new RaspberryPi(Path.of("/sys"), wiring.pwmChip()))
          : null;
    } catch (HardwareException missing) {
      throw new RunException(String.valueOf(missing.getMessage()), missing);
    }
  }

  private static Robot bootSimulated(
      Bundle bundle, @Nullable RemoteBody shared, PahoLink link, Platform platform) {
    if (shared != null) {
      return Robot.boot(bundle, link, shared, shared, platform);
    }
    LoneBody body = new LoneBody(bundle, platform.clock());
    Robot robot = Robot.boot(bundle, link, body, body, platform);
    body.trackFor(robot::locate);
    return robot;
  }

  private Bundle readBundle() {
    try {
      return BundleFile.readWithPlugins(path);
    } catch (BadFileException e) {
      throw FleetFolder.badInput(e);
    }
  }
}
