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
public final class Sections {
  public static final Sections NONE = new Sections(new byte[0]);
  private static final int HEADER_BYTES = 5;

  private final byte[] bytes;

  private Sections(byte[] bytes) {
    this.bytes = bytes;
  }

  /** An empty section for each of these abilities. */
  public static Sections of(Set<Ability> abilities) {
    Sections sections = NONE;
    for (Ability ability : abilities) {
      sections = sections.with(ability, new byte[0]);
    }
    return sections;
  }

  /** Adds a section, which takes the place of any earlier one of that ability. */
  public Sections with(Ability ability, byte[] section) {
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + section.length + bytes.length);
    out.put((byte) ability.code()).putInt(section.length).put(section).put(bytes);
    return new Sections(out.array());
  }

  public boolean has(Ability ability) {
    return find(ability) >= 0;
  }

  /** The bytes of an ability's section, if there is one. */
  public byte @Nullable [] get(Ability ability) {
    int at = find(ability);
    return at < 0 ? null : Arrays.copyOfRange(bytes, at + HEADER_BYTES, after(at));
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
    for (int at = 0; at < bytes.length; at = after(at)) {
      all.putIfAbsent((int) bytes[at], Arrays.copyOfRange(bytes, at + HEADER_BYTES, after(at)));
    }
    return all;
  }

  private int find(Ability ability) {
    for (int at = 0; at < bytes.length; at = after(at)) {
      if (bytes[at] == ability.code()) {
        return at;
      }
    }
    return -1;
  }

  private int after(int at) {
    return at + HEADER_BYTES + ByteBuffer.wrap(bytes).getInt(at + 1);
  }

  public int bytes() {
    return bytes.length;
  }

  public ByteBuffer write(ByteBuffer out) {
    return out.put(bytes);
  }

  /** Reads all that remains. */
  static Sections read(ByteBuffer in) throws Refused {
    if (!in.hasRemaining()) {
      return NONE;
    }
    byte[] bytes = new byte[in.remaining()];
    in.get(in.position(), bytes);
    while (in.hasRemaining()) {
      in.get();
      Wire.slice(in, in.getInt());
    }
    return new Sections(bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sections sections && Arrays.equals(bytes, sections.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes);
  }
}
