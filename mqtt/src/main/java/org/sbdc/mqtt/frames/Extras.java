package org.sbdc.mqtt.frames;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sbdc.core.Internal;

/**
 * What a message carries for abilities, one section for each. Sections of unknown abilities are
 * passed over. It is immutable, and with no sections it takes no bytes.
 *
 * <pre>
 * for each section: ability u8 | length i32 | bytes
 * </pre>
 */
@Internal
public final class Extras {
  public static final Extras NONE = new Extras(new byte[0]);
  private static final int HEADER_BYTES = 5;

  private final byte[] sections;

  private Extras(byte[] sections) {
    this.sections = sections;
  }

  /** An empty section for each of these abilities. */
  public static Extras of(Set<Ability> abilities) {
    Extras extras = NONE;
    for (Ability ability : abilities) {
      extras = extras.with(ability, new byte[0]);
    }
    return extras;
  }

  /** Adds a section, which takes the place of any earlier one of that ability. */
  public Extras with(Ability ability, byte[] section) {
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + section.length + sections.length);
    out.put((byte) ability.code()).putInt(section.length).put(section).put(sections);
    return new Extras(out.array());
  }

  public boolean has(Ability ability) {
    return find(ability) >= 0;
  }

  /** The bytes of an ability's section, if there is one. */
  public byte @Nullable [] get(Ability ability) {
    int at = find(ability);
    return at < 0 ? null : Arrays.copyOfRange(sections, at + HEADER_BYTES, after(at));
  }

  /** An ability's section, if there is one that makes sense. */
  <T> Optional<T> read(Ability ability, Wire.Reader<T> reader) {
    byte[] section = get(ability);
    try {
      return section == null ? Optional.empty() : Optional.of(Wire.parse(section, reader));
    } catch (Refused malformed) {
      return Optional.empty();
    }
  }

  /** The abilities that have a section. */
  public Set<Ability> abilities() {
    Set<Ability> abilities = EnumSet.allOf(Ability.class);
    abilities.removeIf(ability -> !has(ability));
    return abilities;
  }

  /** A copy of each section. */
  SortedMap<Integer, byte[]> byCode() {
    SortedMap<Integer, byte[]> all = new TreeMap<>();
    for (int at = 0; at < sections.length; at = after(at)) {
      all.putIfAbsent(
          (int) sections[at], Arrays.copyOfRange(sections, at + HEADER_BYTES, after(at)));
    }
    return all;
  }

  private int find(Ability ability) {
    for (int at = 0; at < sections.length; at = after(at)) {
      if (sections[at] == ability.code()) {
        return at;
      }
    }
    return -1;
  }

  private int after(int at) {
    return at + HEADER_BYTES + ByteBuffer.wrap(sections).getInt(at + 1);
  }

  public int bytes() {
    return sections.length;
  }

  public ByteBuffer write(ByteBuffer out) {
    return out.put(sections);
  }

  /** Reads all that remains. */
  static Extras read(ByteBuffer in) throws Refused {
    if (!in.hasRemaining()) {
      return NONE;
    }
    byte[] sections = new byte[in.remaining()];
    in.get(in.position(), sections);
    while (in.hasRemaining()) {
      in.get();
      Wire.slice(in, in.getInt());
    }
    return new Extras(sections);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extras extras && Arrays.equals(sections, extras.sections);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(sections);
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(sections);
  }
}
