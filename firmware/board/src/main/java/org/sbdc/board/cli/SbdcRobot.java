package org.sbdc.board.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sbdc.board.drivers.Hardware;
import org.sbdc.board.drivers.HardwareException;

/** The {@code sbdc-robot} command. */
public final class SbdcRobot {
  private SbdcRobot() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Path root = Path.of(System.getProperty("sbdc.root", "/"));
    System.exit(run(List.of(args), root, utf8(FileDescriptor.out), utf8(FileDescriptor.err)));
  }

  static int run(List<String> words, Path root, PrintStream out, PrintStream err) {
    if (words.isEmpty() || words.contains("--help") || words.contains("-h")) {
      out.print(RobotArguments.USAGE);
      return 0;
    }
    if (words.contains("--version")) {
      out.println("sbdc-robot " + SbdcRobot.class.getPackage().getImplementationVersion());
      return 0;
    }
    Log errors = new Log(err);
    try {
      RobotArguments arguments = RobotArguments.parse(words, root);
      Setup setup = Setup.read(arguments);
      switch (arguments.verb()) {
        case "run" -> new RunCommand(setup.withLawLoaded(), arguments.state(), errors).untilEnded();
        case "check" -> new Check(setup.withLawLoaded(), arguments, new Log(out)).all();
        default -> Hardware.motorsOff(setup.wiring(), setup.pi());
      }
      return 0;
    } catch (Failure failure) {
      errors.line("sbdc-robot: " + failure.getMessage());
      return failure.status();
    } catch (HardwareException missing) {
      errors.line("sbdc-robot: " + missing.getMessage());
    } catch (IOException | InterruptedException | RuntimeException unexpected) {
      errors.line("sbdc-robot: " + unexpected);
    }
    return Failure.FAILED;
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
