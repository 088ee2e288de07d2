package org.sbdc.station.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceLoader;
import org.sbdc.mqtt.kinds.PluginException;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.mqtt.laws.Hosts;
import org.sbdc.mqtt.laws.LawFailure;
import org.sbdc.station.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sbdc} command: it finds the subcommand, and turns each failure into one message. */
@Command(
    name = "sbdc",
    description = "Secure-by-Design Consensus: run a robot swarm over a hostile radio link.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nStart with 'sbdc demo'. 'sbdc COMMAND --help' explains a command.")
public final class Sbdc {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Sbdc() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(run(args, utf8(FileDescriptor.out), utf8(FileDescriptor.err)));
  }

  /** Runs one command line in this process, and returns its exit status. */
  public static int run(String[] args, Writer out, Writer err) {
    PrintWriter safeOut = new PrintWriter(new ControlEscaper(out), true);
    PrintWriter safeErr = new PrintWriter(new ControlEscaper(err), true);
    Hosts.Use hosts = Hosts.use(safeErr::println);
    try (hosts) {
      CommandLine line = commandLine(args).setOut(safeOut).setErr(safeErr);
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError failure) {
      return report(failure, safeErr);
    } finally {
      safeOut.flush();
      safeErr.flush();
    }
  }

  private static CommandLine commandLine(String[] args) {
    CommandLine line = new CommandLine(new Sbdc());
    commandsFor(args).forEach(line::addSubcommand);
    addStandardOptions(line);
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler((misuse, unused) -> reportMisuse(misuse))
        .setExecutionExceptionHandler((failure, at, unused) -> report(failure, at.getErr()));
  }

  /** Building a subcommand loads its libraries, so one that is named is built alone. */
  private static List<Class<?>> commandsFor(String[] args) {
    List<Class<?>> all = new ArrayList<>();
    for (Subcommands module : ServiceLoader.load(Subcommands.class)) {
      module.classNames().forEach(name -> all.add(load(name)));
    }
    all.add(CompletionCommand.class);
    for (Class<?> command : all) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return command == CompletionCommand.class ? all : List.of(command);
      }
    }
    return all;
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Sbdc.class.getClassLoader());
    } catch (ClassNotFoundException missing) {
      throw new LinkageError("no class " + name, missing);
    }
  }

  private static void addStandardOptions(CommandLine line) {
    String version =
        Objects.requireNonNullElse(
            Sbdc.class.getPackage().getImplementationVersion(), "unpackaged");
    line.getCommandSpec().version("sbdc " + version);
    if (line.getCommandSpec().findOption("--help") == null) {
      line.getCommandSpec().mixinStandardHelpOptions(true);
    }
    line.getSubcommands().values().forEach(Sbdc::addStandardOptions);
  }

  private static int reportMisuse(ParameterException misuse) {
    CommandLine line = misuse.getCommandLine();
    String name = line.getCommandSpec().qualifiedName();
    String message = String.valueOf(misuse.getMessage()).replaceFirst("^Error: ", "");
    String guess = "";
    if (misuse instanceof UnmatchedArgumentException unmatched) {
      if (!unmatched.isUnknownOption() && !line.getSubcommands().isEmpty()) {
        message = "There is no command '" + unmatched.getUnmatched().get(0) + "'";
      }
      guess =
          unmatched.getSuggestions().stream()
              .findFirst()
              .map(nearest -> " Did you mean '" + nearest + "'?")
              .orElse("");
    }
    line.getErr()
        .printf(
            "%s: %s.%s See '%s --help'.%n", name, message.replaceFirst("\\.$", ""), guess, name);
    return BAD_INPUT;
  }

  private static int report(Throwable failure, PrintWriter err) {
    Throwable told =
        failure instanceof InputException
            ? failure
            : Plugins.blame(failure).map(Throwable.class::cast).orElse(failure);
    err.println("sbdc: " + describe(told));
    if (System.getenv("SBDC_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return isBadInput(told) ? BAD_INPUT : FAILED;
  }

  private static boolean isBadInput(Throwable failure) {
    return failure instanceof InputException
        || failure instanceof PluginException
        || (failure instanceof LawFailure law && law.isBadInput());
  }

  private static String describe(Throwable failure) {
    if (isBadInput(failure) || failure instanceof RunException || failure instanceof LawFailure) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory. Fix: allow more, as in SBDC_JAVA_OPTS=-Xmx4g.";
    }
    if (failure instanceof UncheckedIOException || failure instanceof IOException) {
      return "cannot read or write: " + failure.getMessage();
    }
    return "internal error: " + failure + ". Set SBDC_DEBUG=1 to see where, and please report it.";
  }

  private static Writer utf8(FileDescriptor stream) {
    return new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8);
  }
}
