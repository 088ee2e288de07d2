package org.sbdc.board.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sbdc.core.Internal;
import org.sbdc.core.body.Actuation;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.core.rounds.Task;
import org.sbdc.mqtt.kinds.Plugins;
import org.sbdc.mqtt.kinds.UnknownKindException;
import org.sbdc.mqtt.laws.LawReplay;
import org.sbdc.mqtt.recording.Entry;
import org.sbdc.mqtt.recording.EntryReader;

/** Feeds a recording through this program's core, and compares the outputs to the bit. */
public final class Replayer {
  /** How a recording ends. */
  public enum Ending {
    WHOLE,
    /** The recorder ran out of space or time, and the run went on. */
    STOPPED_EARLY,
    /** The file breaks off, as after a power cut. */
    CUT
  }

  /**
   * Outputs that are not the recorded ones.
   *
   * @param part {@code state}, {@code motors}, or {@code digest} for the rest. A law in a file may
   *     also differ in what it {@code told}, its {@code wish} or a {@code failure}
   */
  public record Difference(String part, List<Double> recorded, List<Double> replayed) {}

  /** Follows a replay, in the order of the recording. Robots are their numbers on the wire. */
  public interface Viewer {
    /** Comes first in a recording of the bench. */
    default void scenario(String text, long seed) {}

    /** The run had a plug-in that is not loaded, or is loaded in another build. */
    @Internal
    default void lacks(String plugin) {}

    /** An entry of a station's recording, which only the station's classes can read. */
    @Internal
    default void stationEntry(byte kind, int robot, ByteBuffer body) {}

    /** A robot has a fresh core, after a boot or in a new run. */
    default void began(int robot, String id, String task) {}

    /** The ids of a robot's neighbours. Only its own recording has them. */
    @Internal
    default void neighbours(int robot, List<String> ids) {}

    /** The next step, as it was recorded. */
    @Internal
    default void recorded(int robot, RecordedStep step) {}

    /** The arguments of this and the next method are reused. */
    default void decoded(int robot, Receipt receipt) {}

    default void stepped(int robot, Outputs out) {}

    /** Follows a difference that a change of the core since the recording can explain. */
    @Internal
    default void lawChanged(String sentence) {}

    /** Follows the step that differs. */
    default void differed(int robot, long round, Difference difference) {}

    /** A law in a file has given the recorded answer, but for the last bits. */
    @Internal
    default void differedInLastBits() {}
  }

  private static final class Core {
    final int dimensions;
    final Agent agent;
    final StepLayout layout;
    final LawChanges changes;
    final Piece piece;
    final Receipt receipt;
    final Inputs in;
    final Outputs out;
    final StepDigest recorded;
    final StepDigest replayed;
    final Optional<LawReplay> law;

    Core(CoreSetup blueprint) {
      Task task = blueprint.newTask();
      dimensions = task.dimensions();
      agent = blueprint.newAgent(task);
      layout = new StepLayout(task);
      changes = new LawChanges(blueprint.revision(), task);
      piece = new Piece(task.degree(), task.sharedGains());
      receipt = new Receipt(task.degree(), task.sharedGains());
      in = new Inputs(task);
      out = new Outputs(task);
      recorded = new StepDigest(task);
      replayed = new StepDigest(task);
      law = LawReplay.of(task);
    }
  }

  private final Viewer viewer;
  private final Map<Integer, Core> cores = new HashMap<>();
  private final Set<String> lacking = new LinkedHashSet<>();
  private long round;

  private Replayer(Viewer viewer) {
    this.viewer = viewer;
  }

  /**
   * Plays a file to its end, or to its cut.
   *
   * @throws BadRecordingException also for damage, once all before it has been played
   */
  public static Ending play(Path file, Viewer viewer) throws IOException {
    try (EntryReader reader = new EntryReader(file)) {
      reader.readFirstLine(BadRecordingException::new);
      return new Replayer(viewer).play(reader);
    }
  }

  private Ending play(EntryReader reader) throws IOException {
    for (ByteBuffer entry = reader.next(); entry != null; entry = reader.next()) {
      byte kind = entry.get();
      int robot = entry.getChar();
      try {
        if (kind == Entry.END) {
          return entry.get() == 1 ? Ending.WHOLE : Ending.STOPPED_EARLY;
        }
        take(kind, robot, entry);
      } catch (IllegalArgumentException | BufferUnderflowException e) {
        if (e instanceof UnknownKindException && !lacking.isEmpty()) {
          throw new BadRecordingException(
              "it needs the plug-in "
                  + String.join(" and ", lacking)
                  + ", without which "
                  + e.getMessage(),
              "name that file with --plugin");
        }
        throw new BadRecordingException(
            "the entry before byte "
                + reader.position()
                + " does not suit this firmware ("
                + (e instanceof BufferUnderflowException ? "it is too short" : e.getMessage())
                + ")",
            "use the release of sbdc that wrote it");
      }
    }
    reader.refuseDamage(round, BadRecordingException::new);
    return Ending.CUT;
  }

  private void take(byte kind, int robot, ByteBuffer body) {
    Core core = cores.get(robot);
    if (kind == Entry.SCENARIO) {
      long seed = body.getLong();
      viewer.scenario(UTF_8.decode(body).toString(), seed);
    } else if (kind == Entry.PLUGIN) {
      notePlugin(UTF_8.decode(body).toString());
    } else if (kind == Entry.NEIGHBOURS) {
      viewer.neighbours(robot, List.of(UTF_8.decode(body).toString().split("\0", -1)));
    } else if (kind == Entry.BEGIN) {
      CoreSetup blueprint = CoreSetup.read(body);
      cores.put(robot, new Core(blueprint));
      viewer.began(robot, blueprint.name(), blueprint.task());
    } else if (kind == Entry.SETPOINT && core != null) {
      core.piece.setpoint = new double[body.remaining() / Double.BYTES];
      body.asDoubleBuffer().get(core.piece.setpoint);
    } else if (kind == Entry.PIECE && core != null) {
      core.layout.read(body, core.piece);
      core.agent.offer(core.piece, core.receipt);
      core.piece.setpoint = Piece.NO_SETPOINT;
      viewer.decoded(robot, core.receipt);
    } else if (kind == Entry.FRAMES && core != null) {
      core.layout.read(body, core.in.waiting);
    } else if (kind == Entry.NEARBY && core != null) {
      core.layout.read(body, core.in.fix.nearby);
    } else if (kind == Entry.STEP && core != null) {
      core.layout.read(body, core.in, core.recorded);
      core.agent.step(core.in, core.out);
      compare(robot, core);
      core.in.fix.nearby.listed = false;
    } else if (kind == Entry.ANSWER && core != null && core.law.isPresent()) {
      core.law.get().take(body).ifPresent(difference -> report(robot, difference));
    } else if (kind == Entry.RESUME && core != null) {
      core.layout.read(body, core.in, core.recorded);
      core.agent.resume(core.in, core.out);
      compare(robot, core);
    } else if (kind >= Entry.FIRST_OF_STATION) {
      viewer.stationEntry(kind, robot, body);
    } else if (kind != Entry.RUN) {
      throw new IllegalArgumentException("it is of no known kind or robot");
    }
  }

  private void notePlugin(String entry) {
    String words = entry.replaceFirst("(?s)^(.{16})\\S* (.*)", "$2 (SHA-256 $1…)");
    if (Plugins.loaded().stream().noneMatch(plugin -> entry.startsWith(plugin.sha256()))
        && lacking.add(words)) {
      viewer.lacks(words);
    }
  }

  private void report(int robot, LawReplay.Difference law) {
    if (law.inLastBits()) {
      viewer.differedInLastBits();
    } else {
      viewer.differed(robot, law.round(), difference(law.part(), law.recorded(), law.replayed()));
    }
  }

  private void compare(int robot, Core core) {
    core.replayed.set(core.out);
    round = Math.max(round, core.in.round);
    Actuation motors = new Actuation();
    motors.copyFrom(core.recorded.actuation, 0);
    viewer.recorded(
        robot,
        new RecordedStep(core.in.nowNanos, core.dimensions, core.recorded.state, motors, core.out));
    viewer.stepped(robot, core.out);
    StepDigest recorded = core.recorded;
    StepDigest replayed = core.replayed;
    core.changes.see(core.in);
    if (!Arrays.equals(recorded.state, replayed.state)) {
      viewer.differed(robot, core.in.round, difference("state", recorded.state, replayed.state));
    } else if (!Arrays.equals(recorded.actuation, replayed.actuation)) {
      viewer.differed(
          robot, core.in.round, difference("motors", recorded.actuation, replayed.actuation));
    } else if (recorded.digest != replayed.digest) {
      viewer.differed(robot, core.in.round, new Difference("digest", List.of(), List.of()));
    } else {
      return;
    }
    core.changes.explanation().ifPresent(viewer::lawChanged);
  }

  private static Difference difference(String part, double[] recorded, double[] replayed) {
    return new Difference(
        part, Arrays.stream(recorded).boxed().toList(), Arrays.stream(replayed).boxed().toList());
  }
}
