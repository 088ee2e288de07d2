package org.sbdc.mqtt.lawhost;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;
import org.sbdc.law.Law;
import org.sbdc.law.Me;
import org.sbdc.mqtt.lawhost.Reply.Fault;
import org.sbdc.mqtt.lawhost.Reply.Kind;

/** Runs a Java law for the process that started it, as host.py runs a Python law. */
@Internal
public final class JavaHost {
  private static final int MOST_FRAMES = 20;
  private static final int LONGEST_CAUSE = 1000;
  private static final long PARENT_WATCH_NANOS = 500_000_000;
  private static final double[] NOTHING = {};

  private record Instance(Profile robot, Law law) {}

  /** Ends a call with a fault that is no exception of the law's. */
  private static final class Refusal extends Error {
    private static final long serialVersionUID = 1L;
    private final Kind kind;

    Refusal(Kind kind, String cause) {
      super(cause);
      this.kind = kind;
    }
  }

  private final OutputStream replies = new FileOutputStream(FileDescriptor.out);
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Map<Integer, Instance> instances = new HashMap<>();
  private Map<String, byte[]> code = Map.of();
  private volatile String function = "";
  private boolean busy;

  private JavaHost() {}

  public static void main(String[] args) throws IOException {
    JavaHost host = new JavaHost();
    host.replies.write(Reply.GREETING.getBytes(UTF_8));
    host.captureOutput();
    Thread serving = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> host.tellWhere(serving)));
    new Thread(JavaHost::endWithParent).start();
    try (DataInputStream requests =
        new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)))) {
      while (true) {
        host.serve(Request.read(requests));
      }
    } catch (IOException parentHasGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  /** A law in an endless loop would never see its input end. */
  private static void endWithParent() {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    while (ProcessHandle.current().parent().equals(parent)) {
      LockSupport.parkNanos(PARENT_WATCH_NANOS);
    }
    Runtime.getRuntime().halt(1);
  }

  private void captureOutput() {
    OutputStream limited =
        new OutputStream() {
          @Override
          public void write(int next) {
            if (printed.size() >= Reply.MOST_PRINTED) {
              throw new Refusal(Kind.FLOOD, "");
            }
            printed.write(next);
          }
        };
    System.setOut(new PrintStream(limited, true, UTF_8));
    System.setErr(new PrintStream(limited, true, UTF_8));
    System.setIn(InputStream.nullInputStream());
  }

  private void serve(Request request) throws IOException {
    synchronized (this) {
      busy = true;
      function = "";
    }
    try {
      send(answer(request), Optional.empty());
    } catch (Refusal refusal) {
      send(
          NOTHING,
          fault(refusal.kind, String.valueOf(refusal.getMessage()), refusal.getStackTrace()));
    } catch (Throwable thrown) {
      Throwable own = unwrapped(thrown);
      send(NOTHING, fault(Kind.RAISED, own.toString(), own.getStackTrace()));
    }
  }

  private static Throwable unwrapped(Throwable thrown) {
    Throwable cause = thrown.getCause();
    boolean wraps =
        thrown instanceof InvocationTargetException
            || thrown instanceof ExceptionInInitializerError;
    return wraps && cause != null ? cause : thrown;
  }

  private synchronized void send(double[] numbers, Optional<Fault> fault) throws IOException {
    if (busy) {
      busy = false;
      replies.write(new Reply(numbers, printed.toString(UTF_8), fault).bytes());
      printed.reset();
    }
  }

  private void tellWhere(Thread serving) {
    StackTraceElement[] stack = serving.getStackTrace();
    boolean exits = Stream.of(stack).anyMatch(frame -> frame.getMethodName().equals("exit"));
    try {
      send(NOTHING, fault(exits ? Kind.RAISED : Kind.INTERRUPTED, "it called System.exit", stack));
    } catch (IOException parentHasGone) {
      // Nobody is left to tell.
    }
  }

  private Optional<Fault> fault(Kind kind, String cause, StackTraceElement[] stack) {
    List<StackTraceElement> own =
        Stream.of(stack)
            .filter(frame -> LawClasses.NAME.equals(frame.getClassLoaderName()))
            .limit(MOST_FRAMES)
            .toList();
    String traceback =
        own.stream()
            .map(frame -> "  at " + frame.toString().replaceFirst("^.*/", ""))
            .collect(Collectors.joining("\n"));
    String brief = cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)).replace('\0', ' ');
    int line = own.isEmpty() ? 0 : Math.max(0, own.get(0).getLineNumber());
    return Optional.of(new Fault(kind, function, line, brief, traceback));
  }

  private double[] answer(Request request) throws IOException, ReflectiveOperationException {
    switch (request.kind()) {
      case LOAD -> code = LawClasses.in(request.body());
      case CREATE ->
          instances.put(
              request.instance(),
              new Instance(Profile.read(request.body()), new LawClasses(code).newLaw()));
      case DROP -> instances.remove(request.instance());
      case DESCRIBE -> {
        return describe();
      }
      case START, STEP, DRIVE -> {
        return call(request, Objects.requireNonNull(instances.get(request.instance())));
      }
    }
    return NOTHING;
  }

  private double[] describe() throws ReflectiveOperationException {
    LawClasses classes = new LawClasses(code);
    int count = classes.candidates().size();
    if (count != 1) {
      throw new Refusal(
          Kind.MALFORMED, "it has " + count + " classes that implement org.sbdc.law.Law, not one");
    }
    Law law;
    try {
      law = classes.newLaw();
    } catch (NoSuchMethodException noConstructor) {
      throw new Refusal(Kind.MALFORMED, "its class has no constructor without arguments");
    }
    return new double[] {
      law.audited() ? 1 : 0,
      lineOf(law, "start", Me.class),
      lineOf(law, "step", Me.class, List.class),
      lineOf(law, "tell", Me.class),
      lineOf(law, "drive", Me.class, List.class)
    };
  }

  /** Reflection knows no lines, so a method that the law has stands on line 0. */
  private static int lineOf(Law law, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    return law.getClass().getMethod(name, parameters).getDeclaringClass() == Law.class ? -1 : 0;
  }

  private double[] call(Request request, Instance instance) {
    Arguments arguments = new Arguments(instance.robot, Request.numbers(request.body()));
    if (request.kind() == Request.Kind.DRIVE) {
      function = "drive";
      return checked(instance.law.drive(arguments.now(), arguments.neighbours()));
    }
    boolean starts = request.kind() == Request.Kind.START;
    function = starts ? "start" : "step";
    double[] state =
        checked(
            starts
                ? instance.law.start(arguments.starting())
                : instance.law.step(arguments.now(), arguments.neighbours()));
    function = "tell";
    // A state of the wrong length is the fault to report, and not what tell would make of it.
    boolean fits = starts || state.length == arguments.stateLength();
    double[] told = fits ? checked(instance.law.tell(arguments.next(state))) : NOTHING;
    return Stream.of(new double[] {state.length}, state, told)
        .flatMapToDouble(DoubleStream::of)
        .toArray();
  }

  private static double[] checked(double @Nullable [] result) {
    if (result == null) {
      throw new Refusal(Kind.NOT_NUMBERS, "null");
    }
    return Arrays.copyOf(result, Math.min(result.length, Reply.MOST_NUMBERS));
  }
}
