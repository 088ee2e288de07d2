package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.Set;
import org.sbdc.core.Internal;

/**
 * What a status says about abilities. It follows the counts of refusals, as if it were more of
 * them: that is the one place where a station of version 1 passes over what it does not know.
 *
 * <pre>
 * abilities i64, with the sign bit set | length u16 | sections | zeros up to a multiple of 8 bytes
 * </pre>
 *
 * @param abilities all that the robot has
 * @param inUse a section for each ability that its run uses, of {@link #MAX_SECTION_BYTES} in all
 */
@Internal
public record Announcement(Set<Ability> abilities, Sections inUse) {
  /** That of a robot of version 1, which takes no bytes. */
  public static final Announcement NONE = new Announcement(Set.of(), Sections.NONE);

  /** The counts and this together have at most 255 words. */
  public static final int MAX_SECTION_BYTES = 1800;

  public Announcement {
    if (inUse.bytes() > MAX_SECTION_BYTES) {
      throw new IllegalArgumentException("a status has no room for " + inUse.bytes() + " bytes");
    }
  }

  int words() {
    return equals(NONE) ? 0 : (10 + inUse.bytes() + 7) / 8;
  }

  void write(ByteBuffer out) {
    int end = out.position() + 8 * words();
    if (words() > 0) {
      out.putLong(Long.MIN_VALUE | Ability.bits(abilities)).putChar((char) inUse.bytes());
      inUse.write(out).position(end);
    }
  }

  /** Reads the words that are left after the counts. */
  static Announcement read(ByteBuffer words) throws Refused {
    if (!words.hasRemaining()) {
      return NONE;
    }
    Set<Ability> abilities = Ability.of(words.getLong());
    int length = words.getChar();
    Wire.require(length <= MAX_SECTION_BYTES);
    return new Announcement(abilities, Sections.read(Wire.slice(words, length)));
  }
}
