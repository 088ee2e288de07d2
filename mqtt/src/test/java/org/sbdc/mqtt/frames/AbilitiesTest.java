package org.sbdc.mqtt.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.core.body.AlertKind;

class AbilitiesTest {
  private static final Shape SHAPE = new Shape(1, 1, 0);
  private static final Orders PLAIN =
      new Orders(3, Run.NONE, 0, 0, 0, 0, List.of(), List.of(), List.of());

  /** Where a status gives the number of its counts of refusals. */
  private static final int CAUSES_AT = 113;

  private static Status status(Announcement announcement) {
    Counters counters = new Counters(2, 0, 0, 0, Map.of(Refusal.FORGED, 4L));
    List<Event> events = List.of(new Event.Raised(1, AlertKind.LINK_SILENT, 0));
    return new Status(
        Token.NONE, 99, 3, Run.NONE, 12, 1, 0, false, counters, 1, events, announcement);
  }

  private static Orders ordersWith(String sections) throws Refused {
    return Orders.read(
        HexFormat.of().parseHex(HexFormat.of().formatHex(PLAIN.write()) + sections), SHAPE);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 9, Announcement.MAX_SECTION_BYTES - 5})
  void announcementIsOnlyMoreCountsToAStationOfVersionOne(int length) throws Refused {
    Sections inUse = Sections.NONE.with(Ability.LINK_REPORT, new byte[length]);
    Status status = status(new Announcement(Set.of(Ability.values()), inUse));
    byte[] body = status.write();
    assertThat(Status.read(body, SHAPE, 99)).isEqualTo(status);

    byte[] plain = status(Announcement.NONE).write();
    int afterCounts = CAUSES_AT + 1 + 8 * Byte.toUnsignedInt(body[CAUSES_AT]);
    assertThat(plain).endsWith(Arrays.copyOfRange(body, afterCounts, body.length));
    assertThat(body.length - afterCounts).isEqualTo(10 + 14);
  }

  @Test
  void abilitiesOfLaterVersionsArePassedOver() throws Refused {
    Sections sections = ordersWith("3e00000002abcd" + "0100000001ef").sections();
    assertThat(sections.abilities()).containsExactly(Ability.LINK_REPORT);
    assertThat(sections.get(Ability.LINK_REPORT)).containsExactly(0xef);
    ByteBuffer words = ByteBuffer.allocate(16).putLong(0, Long.MIN_VALUE | 1L << 62 | 2);
    assertThat(Announcement.read(words).abilities()).containsExactly(Ability.LINK_REPORT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "0100000002ab", "01ffffffff", "017fffffff"})
  void sectionThatDoesNotFitIsMalformed(String sections) {
    assertThatThrownBy(() -> ordersWith(sections)).isInstanceOf(Refused.class);
  }

  @Test
  void eachAbilityHasItsOwnBit() {
    assertThat(Arrays.stream(Ability.values()).map(Ability::code))
        .doesNotHaveDuplicates()
        .allMatch(code -> code >= 1 && code <= 62);
  }
}
