package org.sbdc.mqtt.frames;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.sbdc.core.Internal;

/**
 * Something that a robot can do beyond version 1 of the protocol. It announces its abilities in
 * each status, and uses one only once its orders have a {@linkplain Sections section} for it.
 */
@Internal
public enum Ability {
  LINK_REPORT(1, Reach.STATION, "measuring the links"),
  WAITING_ROUNDS(2, Reach.NEIGHBOURS, "waiting for late frames"),
  SETPOINTS(3, Reach.STATION, "goto and offsets"),
  NEARBY(4, Reach.STATION, "its keep-out by the tracker"),
  AUDIT(6, Reach.STATION, "the audit"),
  /** Alert kinds and drive states past those of version 1, whose station would refuse them. */
  LATER_KINDS(7, Reach.STATION, "the newer alerts"),
  COMPACT_FRAMES(8, Reach.NEIGHBOURHOOD, "the compact frames that spare the radio"),
  /** The robot puts this section into its statuses unasked, since any station passes over it. */
  VITALS(9, Reach.STATION, "its battery and signal"),
  /** A robot with a body adds this section for any station that asks it for link reports. */
  HEADING(10, Reach.STATION, "its heading"),
  /** Its reports for {@link #AUDIT} also cover a leader, and a law that drives. */
  WIDER_AUDIT(11, Reach.STATION, "the audit of leaders and of robots that drive"),
  /** A robot whose task has failed says how in its statuses, unasked. */
  TASK_FAILURE(20, Reach.STATION, "the cause of a task's failure"),
  HOME(21, Reach.STATION, "the way home");

  /** Who would notice a robot that lacks an ability. */
  public enum Reach {
    /** Only the station, which uses the ability with each robot that has it. */
    STATION,
    /** Its neighbours, so a robot uses the ability for as long as it and they all have it. */
    NEIGHBOURHOOD,
    /** Its neighbours and theirs, so a run uses the ability only if all have it. */
    NEIGHBOURS
  }

  private final int code;
  private final Reach reach;
  private final String words;

  Ability(int code, Reach reach, String words) {
    this.code = code;
    this.reach = reach;
    this.words = words;
  }

  /** From 1 to 62: its bit in a status, and the first byte of its sections. */
  int code() {
    return code;
  }

  public Reach reach() {
    return reach;
  }

  /** What the operator reads after "goes without". */
  public String words() {
    return words;
  }

  static boolean isKnown(int code) {
    return Stream.of(values()).anyMatch(ability -> ability.code == code);
  }

  static long bits(Set<Ability> abilities) {
    return abilities.stream().mapToLong(ability -> 1L << ability.code).sum();
  }

  /** Passes over the bits of later versions. */
  static Set<Ability> of(long bits) {
    Set<Ability> abilities = EnumSet.allOf(Ability.class);
    abilities.removeIf(ability -> (bits & 1L << ability.code) == 0);
    return abilities;
  }
}
