package org.sbdc.mqtt.laws;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.sbdc.core.Internal;

/**
 * The hosts of this process. Each law has one for each lane that is in use, and the robots of a
 * lane share it. A host is started when it is first needed, and again after it has failed.
 */
@Internal
public final class Hosts {
  /** The lane for trying a law before a run, and for a replay. The first robot shares it. */
  static final int FIRST_LANE = 0;

  /** The audit has its own lane, so that it holds up no robot. */
  static final int AUDIT_LANE = -1;

  private record Key(LawFile law, int lane) {}

  private static final Map<Key, HostProcess> RUNNING = new HashMap<>();
  private static final Map<Integer, Integer> PLACES = new HashMap<>();
  private static volatile Consumer<String> printer = System.err::println;
  private static int commands;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Hosts::stopAll));
  }

  /** The time in which one command may use hosts. */
  public interface Use extends AutoCloseable {
    @Override
    void close();
  }

  private Hosts() {}

  /**
   * Sends each line that a law prints to this printer. When the last use is closed, every host
   * ends.
   */
  public static synchronized Use use(Consumer<String> lines) {
    Consumer<String> before = printer;
    printer = lines;
    commands++;
    return () -> {
      synchronized (Hosts.class) {
        if (--commands == 0) {
          stopAll();
        }
        printer = before;
      }
    };
  }

  /** Robots take lanes in turn, so a process with one robot has only the first. */
  static synchronized int laneOf(int robot, int lanes) {
    PLACES.putIfAbsent(robot, PLACES.size());
    return PLACES.getOrDefault(robot, 0) % lanes;
  }

  static synchronized HostProcess of(LawFile law, int lane) {
    Key key = new Key(law, lane);
    HostProcess host = RUNNING.get(key);
    if (host == null || host.hasEnded()) {
      host = new HostProcess(law, text -> print(law.place(0), text));
      RUNNING.put(key, host);
    }
    return host;
  }

  static void print(String mark, String text) {
    text.lines().forEach(line -> printer.accept("[" + mark + "] " + line));
  }

  private static synchronized void stopAll() {
    List.copyOf(RUNNING.values()).parallelStream().forEach(HostProcess::stop);
    RUNNING.clear();
  }
}
