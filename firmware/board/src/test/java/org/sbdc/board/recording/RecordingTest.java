package org.sbdc.board.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.board.loop.Recorder;
import org.sbdc.board.recording.Replayer.Ending;
import org.sbdc.core.decoding.Decoder;
import org.sbdc.core.rounds.Agent;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Nearby;
import org.sbdc.core.rounds.Outputs;
import org.sbdc.core.rounds.Piece;
import org.sbdc.core.rounds.Receipt;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.Settings;
import org.sbdc.mqtt.bundle.Bundle;
import org.sbdc.mqtt.bundle.Values;
import org.sbdc.mqtt.recording.Entry;
import org.sbdc.mqtt.recording.EntryWriter;

class RecordingTest {
  private static final Bundle BUNDLE = Bundles.plainAverage();

  @TempDir Path folder;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  /** A core that has begun a run, and that hears a neighbour who never keeps still. */
  private static final class Core {
    final Task task = BUNDLE.newTask();
    final Agent agent = CoreSetup.of(BUNDLE).newAgent(task);
    final Inputs in = new Inputs(task);
    final Outputs out = new Outputs(task);
    final Recorder recorder;

    Core(Recorder recorder) {
      this.recorder = recorder;
      Piece piece = new Piece(1, 0);
      piece.number = 1;
      piece.epsilon = 0.3;
      piece.included[0] = true;
      piece.edges[0] = 1;
      recorder.began(1);
      recorder.offered(piece);
      agent.offer(piece, new Receipt(1, 0));
    }

    void step(int steps) {
      for (int left = steps; left > 0; left--) {
        in.heard[0].round = in.round++;
        in.heard[0].gain = 0.3;
        in.heard[0].values[0] = 1.0 / (in.round % 7 + 1);
        agent.step(in, out);
        recorder.stepped(in, out);
      }
    }
  }

  private static final class Played implements Replayer.Viewer {
    final List<String> differences = new ArrayList<>();
    final Ending ending;
    int steps;

    Played(Path file) throws IOException {
      ending = Replayer.play(file, this);
    }

    @Override
    public void stepped(int robot, Outputs out) {
      steps++;
    }

    @Override
    public void differed(int robot, long round, Replayer.Difference difference) {
      differences.add(round + " " + difference.part());
    }
  }

  private Path record(int steps) throws IOException {
    try (BoardRecorder recorder = new BoardRecorder(folder, BUNDLE, warnings::add)) {
      new Core(recorder).step(steps);
    }
    return Recording.filesIn(folder).get(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyFieldOfTheInputsComesBack(boolean waits) throws IllegalAccessException {
    Task task = BUNDLE.newTask();
    StepLayout writer = new StepLayout(task);
    StepLayout reader = new StepLayout(task);
    SplittableRandom random = new SplittableRandom(1);
    for (int step = 0; step < 20; step++) {
      Inputs written = new Inputs(task);
      scramble(written, random);
      written.waiting.on = waits;
      written.fix.nearby.listed = true;
      ByteBuffer bytes = ByteBuffer.allocate(writer.mostBytes());
      Inputs read = new Inputs(task);
      if (waits) {
        writer.write(written.waiting, bytes);
        reader.read(bytes.flip(), read.waiting);
      }
      writer.write(written, new StepDigest(task), bytes.clear());
      reader.read(bytes.flip(), read, new StepDigest(task));
      writer.write(written.fix.nearby, bytes.clear());
      reader.read(bytes.flip(), read.fix.nearby);
      // The round of the readings is for the sensors, and a core that waits fills in what it heard.
      assertThat(read)
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .ignoringFields("readings.round", "situation", "home", waits ? "heard" : "waiting")
          .isEqualTo(written);
    }
  }

  /** By reflection, so that a field which is added to the inputs and not to the layout shows. */
  private static Object scramble(Object value, SplittableRandom random)
      throws IllegalAccessException {
    if (value instanceof Boolean) {
      return random.nextBoolean();
    } else if (value instanceof Long) {
      return random.nextLong() >> 12;
    } else if (value instanceof Integer) {
      return random.nextInt(Nearby.MOST);
    } else if (value instanceof Double) {
      return Double.longBitsToDouble(random.nextLong());
    } else if (value.getClass().isArray()) {
      for (int at = 0; at < Array.getLength(value); at++) {
        Array.set(value, at, scramble(Array.get(value, at), random));
      }
      return value;
    }
    for (Field field : value.getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        field.set(value, scramble(field.get(value), random));
      }
    }
    return value;
  }

  @Test
  void oneWrongBitShowsInAnyOutput() throws IOException {
    try (BoardRecorder recorder = new BoardRecorder(folder, BUNDLE, warnings::add)) {
      Core core = new Core(recorder);
      core.step(4);
      List<Runnable> slips =
          List.of(
              () -> core.out.state[0] = Math.nextUp(core.out.state[0]),
              () -> core.out.slots[0].values[0] = Math.nextUp(core.out.slots[0].values[0]),
              () -> core.out.used.gain[0] = Math.nextUp(core.out.used.gain[0]),
              () -> core.out.actuation.leftEffort = Double.MIN_VALUE);
      for (Runnable slip : slips) {
        core.in.heard[0].round = core.in.round++;
        core.agent.step(core.in, core.out);
        slip.run();
        recorder.stepped(core.in, core.out);
      }
    }
    assertThat(new Played(Recording.filesIn(folder).get(0)).differences)
        .containsExactly("4 state", "5 digest", "6 digest", "7 motors");
  }

  @Test
  void aFileCutAtAnyByteOpensUpToTheCut() throws IOException {
    byte[] whole = Files.readAllBytes(record(10));
    Path cut = folder.resolve("cut");
    int steps = 0;
    for (int length = Entry.firstLine().limit(); length < whole.length; length++) {
      Played played = new Played(Files.write(cut, Arrays.copyOf(whole, length)));
      assertThat(played.ending).isEqualTo(Ending.CUT);
      assertThat(played.differences).isEmpty();
      assertThat(played.steps).isBetween(steps, steps + 1);
      steps = played.steps;
    }
    assertThat(steps).isEqualTo(10);
  }

  @Test
  void theZerosThatAPowerCutLeavesAreACut() throws IOException {
    Path file = record(100);
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, bytes.length / 2, bytes.length, (byte) 0);
    Played played = new Played(Files.write(file, bytes));
    assertThat(played.ending).isEqualTo(Ending.CUT);
    assertThat(played.steps).isBetween(40, 50);
  }

  @Test
  void damageAtAnyByteIsNeverTakenForADifferenceOrACut() throws IOException {
    Path file = record(5);
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length - Entry.end(true).limit(); at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x10;
      Files.write(file, damaged);
      assertThatThrownBy(() -> new Played(file)).isInstanceOf(BadRecordingException.class);
    }
  }

  @Test
  void itIsPrivateAndHoldsNoKey() throws IOException {
    Path file = record(10);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    for (var key : List.of(BUNDLE.stationKey(), BUNDLE.neighbours().get(0).key())) {
      assertThat(Files.readString(file, ISO_8859_1))
          .contains("affine slope")
          .doesNotContain(Values.text(key), new String(key.bytes(), ISO_8859_1));
    }
  }

  @Test
  void aBoardKeepsToItsSpaceAndEveryFileReplays() throws IOException {
    Path kept = Files.writeString(folder.resolve("crash.recording"), "renamed by the user");
    try (BoardRecorder recorder = new BoardRecorder(folder, BUNDLE, 40_000, warnings::add)) {
      for (int run = 0; run < 5; run++) {
        new Core(recorder).step(2000);
      }
    }
    Files.delete(kept);
    List<Path> files = Recording.filesIn(folder);
    assertThat(files)
        .extracting(file -> file.getFileName().toString())
        .containsExactly("000000004.recording", "000000005.recording");
    for (Path file : files) {
      Played played = new Played(file);
      assertThat(Files.size(file)).isBetween(19_900L, 20_000L);
      assertThat(played.ending).isEqualTo(Ending.STOPPED_EARLY);
      assertThat(played.steps).isGreaterThan(300);
      assertThat(played.differences).isEmpty();
    }
    assertThat(warnings).hasSize(5).allMatch(warning -> warning.contains("its limit"));
  }

  @Test
  void aBoardKeepsAHundredFilesAndListsTheNewestLast() throws IOException {
    for (int number = 1; number <= 100; number++) {
      Files.createFile(folder.resolve(Recording.numbered(number)));
    }
    Path renamed = Files.createFile(folder.resolve("crash.recording"));

    record(1);

    assertThat(Recording.filesIn(folder))
        .hasSize(1 + 100)
        .startsWith(renamed, folder.resolve("000000002.recording"))
        .endsWith(folder.resolve("000000101.recording"));
  }

  @Test
  void anEntryThatAsksForTooMuchOrHoldsTooLittleIsRefused() throws IOException {
    CoreSetup huge =
        new CoreSetup(
            "a",
            "average",
            Guard.OBSERVE,
            Settings.NONE.with("start", new double[5000]),
            Collections.nCopies(1000, Decoder.log(2)),
            List.of(),
            LawChanges.REVISION);

    assertRefused(huge.write(), "a count is out of range");
    assertRefused(new byte[] {0x7f, 0, 0, 0}, "a count is out of range");
    assertRefused(new byte[1], "it is too short");
  }

  private void assertRefused(byte[] blueprint, String cause) throws IOException {
    Path file = Files.write(folder.resolve("odd"), Entry.firstLine().array());
    Files.write(file, Entry.of(Entry.BEGIN, 0, blueprint).array(), StandardOpenOption.APPEND);
    assertThatThrownBy(() -> new Played(file))
        .isInstanceOf(BadRecordingException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aDiskThatIsFullOrRefusesOnlyEndsTheRecording() throws IOException {
    EntryWriter.Limits noRoom = new EntryWriter.Limits(1 << 10, 1 << 20, Long.MAX_VALUE, true);
    for (Path file : List.of(folder.resolve("full"), folder.resolve("no/folder"))) {
      EntryWriter spool = EntryWriter.start(() -> file, noRoom, warnings::add);
      new Core(new CoreRecorder(BUNDLE, spool)).step(1000);
      spool.close();
    }
    assertThat(warnings)
        .satisfiesExactly(
            full -> assertThat(full).contains("nearly full"),
            refused -> assertThat(refused).contains("cannot be written"));
    assertThat(new Played(folder.resolve("full")).ending).isEqualTo(Ending.STOPPED_EARLY);
  }

  @Test
  @Timeout(60)
  void aDiskThatHangsDoesNotHoldUpTheLoop() throws IOException {
    CompletableFuture<Path> disk = new CompletableFuture<>();
    EntryWriter spool =
        EntryWriter.start(
            disk::join, new EntryWriter.Limits(1 << 12, 1 << 20, 0, false), warnings::add);
    new Core(new CoreRecorder(BUNDLE, spool)).step(1000);
    disk.complete(folder.resolve("slow"));
    spool.close();
    Played played = new Played(folder.resolve("slow"));
    assertThat(played.steps).isBetween(50, 200);
    assertThat(played.differences).isEmpty();
    assertThat(warnings).singleElement().asString().contains("too slow");
  }

  @Test
  void aStepAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Recording recording = Recording.start(folder, "", 1, true, warnings::add)) {
      Core core = new Core(recording.recorder(BUNDLE));
      core.step(100);
      long before = threads.getCurrentThreadAllocatedBytes();
      core.step(10_000);
      assertThat((threads.getCurrentThreadAllocatedBytes() - before) / 10_000).isZero();
    }
  }
}
