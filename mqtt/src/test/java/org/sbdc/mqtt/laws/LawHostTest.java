package org.sbdc.mqtt.laws;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbdc.mqtt.lawhost.Request.Kind;

/** Laws in their real hosts, with no robot around them. */
class LawHostTest {
  private static final String JAVA =
      """
      import java.util.List;
      import org.sbdc.law.*;
      class Mine implements Law {
        static int calls;
        public double[] step(Me me, List<Neighbour> all) {
          %s
        }
      }
      """;

  @TempDir Path work;
  private final List<String> printed = new CopyOnWriteArrayList<>();
  private final Hosts.Use hosts = Hosts.use(printed::add);

  @AfterEach
  void noProcessIsLeft() {
    List<ProcessHandle> started =
        ProcessHandle.current()
            .descendants()
            .filter(child -> child.info().commandLine().orElse("").contains(work.toString()))
            .toList();
    hosts.close();
    assertThat(started).noneMatch(ProcessHandle::isAlive);
  }

  @Test
  void robotsInOneHostShareNoGlobalParamOrGenerator() throws IOException {
    LawFile law =
        python(
            """
            import numpy as np
            calls = []
            def step(me, neighbours):
                calls.append(1)
                me.params["v"] += 1
                return len(calls), me.params["v"][0], np.random.normal()
            """);
    LawInstance first = robot(law, "a", 3);
    double[] once = step(first, law, 0, 0, 0).state();
    double[] other = step(robot(law, "b", 3), law, 0, 0, 0).state();
    double[] twice = step(first, law, 0, 0, 0).state();
    LawInstance alone = robot(law, "a", 3);
    step(alone, law, 0, 0, 0);

    assertThat(once).startsWith(1, 6);
    assertThat(other).startsWith(1, 6).isNotEqualTo(once);
    assertThat(twice).startsWith(2, 6).isEqualTo(step(alone, law, 0, 0, 0).state());
  }

  @Test
  void eachWrongResultIsNamedWithItsLineRobotAndRound() throws IOException {
    LawFile law =
        python(
            """
            def helper():
                return 1 / 0
            def step(me, neighbours):
                print("at", me.state[0])
                case = int(me.state[0])
                while case == 5:
                    print("x" * 99)
                return helper() if case == 0 else [0, None, [1, 2], float("nan"), "7"][case]
            """);
    LawInstance robot = robot(law, "a", 1);

    assertThat(failure(step(robot, law, 0)))
        .contains("mine.py:2: step of robot a in round 7 failed with ZeroDivisionError")
        .contains("line 8, in step", "return 1 / 0")
        .doesNotContain("<string>");
    assertThat(printed).containsExactly("[robot a, round 7] at 0.0");
    assertThat(failure(step(robot, law, 1))).contains("mine.py:3: step", "returned None");
    assertThat(failure(step(robot, law, 2))).contains("mine.py:3:", "2 numbers, and not 1");
    assertThat(failure(step(robot, law, 3))).contains("mine.py:3:", "returned NaN");
    assertThat(failure(step(robot, law, 4))).contains("returned '7'");
    assertThat(failure(step(robot, law, 5))).contains("mine.py:7:", "flooded the output");
    assertThat(printed).hasSizeLessThan(20);
  }

  @Test
  void aSyntaxErrorIsRefusedWithItsLine() throws IOException {
    assertRefused(python("x = 1\ndef step(me neighbours): pass\n"), "mine.py:2: SyntaxError");
  }

  @Tag("slow")
  @Test
  void aFileThatIsNoLawIsRefused() throws IOException {
    assertRefused(python("def update(me): pass\n"), "none of the functions start, step");
    assertRefused(python("\ndef step(me): pass\n"), "mine.py:2: 'step' must be a function");
    assertRefused(python("\nimport nonesuch\n"), "mine.py:2: loading it failed with ModuleNot");
    assertRefused(write("Mine.java", "class Mine {}"), "0 classes that implement");
    assertThatThrownBy(() -> write("Mine.java", JAVA.formatted("return 1;")))
        .hasMessageContaining("Mine.java:6: it does not compile: incompatible types");
  }

  @Test
  void aFileIsTheSameLawHoweverAnEditorSavedIt() throws IOException {
    String source = "# ε\ndef step(me, neighbours):\n    return 1\n";
    byte[] clean = write("mine.py", source).jar();

    for (byte[] saved :
        List.of(
            ("\uFEFF" + source.replace("\n", "\r\n")).getBytes(UTF_8), source.getBytes(UTF_16))) {
      assertThat(LawFile.read(Files.write(work.resolve("mine.py"), saved)).jar()).isEqualTo(clean);
    }
  }

  @Tag("slow")
  @Test
  void aStoredJavaLawRunsWithItsOwnStaticFieldsForEachRobot() throws IOException {
    String body =
        "System.out.println(me.id()); return new double[] {++calls / (int) me.state()[0]};";
    Path jar = Files.write(work.resolve("law.jar"), write("Mine.java", JAVA.formatted(body)).jar());
    LawFile law = LawFile.storedIn(jar).orElseThrow();
    LawInstance first = robot(law, "a", 1);
    step(first, law, 1);

    assertThat(step(first, law, 1).state()).containsExactly(2);
    assertThat(step(robot(law, "b", 1), law, 1).state()).containsExactly(1);
    assertThat(printed).endsWith("[robot b, round 7] b");
    assertThat(failure(step(first, law, 0)))
        .startsWith("Mine.java:6: step of robot a in round 7 failed with java.lang.Arithmetic");
  }

  @Tag("slow")
  @Test
  void anEndlessLoopIsEndedAndItsLineIsNamed() throws IOException {
    LawFile python = python("def step(me, neighbours):\n    while True: x = 1\n");
    LawFile java = write("Mine.java", JAVA.formatted("while (true) calls++;"));

    assertThat(
            List.of(python, java).parallelStream()
                .map(law -> failure(step(robot(law, "a", 1), law, 0))))
        .satisfiesExactly(
            message -> assertThat(message).contains("mine.py:2: step", "did not end within 5 s"),
            message -> assertThat(message).contains("Mine.java:6: step", "did not end within 5 s"));
  }

  @Tag("slow")
  @Test
  void aHostThatFloodsItsPipeOrDiesFailsTheCall() throws IOException {
    LawFile floods =
        python("import os\ndef step(me, neighbours):\n    while True: os.write(1, b'x' * 999)\n");
    LawFile dies = python("import os\ndef step(me, neighbours):\n    os._exit(9)\n");

    assertThat(failure(step(robot(floods, "a", 1), floods, 0))).contains("flooded the output");
    assertThat(failure(step(robot(dies, "a", 1), dies, 0))).contains("ended with status 9");
  }

  private static void assertRefused(LawFile law, String words) {
    assertThatThrownBy(law::outline)
        .hasMessageContainingAll(words, "Fix: ")
        .matches(failure -> ((LawFailure) failure).isBadInput());
  }

  private LawFile python(String source) throws IOException {
    Python.require();
    return write("mine.py", source);
  }

  private LawFile write(String name, String source) throws IOException {
    return LawFile.read(Files.writeString(work.resolve(name), source));
  }

  private static LawSettings settings(LawFile law, String id, int length) {
    Map<String, Object> profile =
        Map.of(
            "id",
            id,
            "start",
            List.of(0.0),
            "seed",
            1L,
            "params",
            Map.of("v", List.of(5L)),
            "neighbours",
            List.of());
    return new LawSettings(
        id, ProfileText.of(profile), new double[1], 50, 2, law.outline(), length, length);
  }

  private static LawInstance robot(LawFile law, String id, int length) {
    return new LawInstance(law, settings(law, id, length), 0, LawInstance.Purpose.RUN);
  }

  private static Answer step(LawInstance robot, LawFile law, double... state) {
    LawSettings settings = settings(law, "", state.length);
    Moment moment = new Moment(settings);
    moment.date(7, 0.14);
    Question question = new Question(settings, 0);
    question.pose(Kind.STEP, 0.1, moment, moment, state);
    return robot.ask(question).join();
  }

  private static String failure(Answer answer) {
    return answer.failure().orElseThrow().getMessage();
  }
}
