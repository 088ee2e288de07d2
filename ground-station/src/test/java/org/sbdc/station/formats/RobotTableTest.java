package org.sbdc.station.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sbdc.station.scenario.Robot;
import org.sbdc.station.scenario.ScenarioReader;

class RobotTableTest extends GraphFiles {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 0.25 3 / 2 -1.5 4",
        "Hall B / id;x;y / 1;0,25;3 / 2;-1,5;4",
        "y_pos,Robot,x_pos / 3,1,0.25 / 4,2,-1.5",
        ",name,x,y / 0,1,0.25,3 / 1,2,-1.5,4",
        "# id x y / 1.0e+00 2.5e-01 3.0e+00 / 2.0e+00 -1.5e+00 4.0e+00",
        "x,y / 0.25,3 / -1.5,4",
        "id,x (mm),y (mm) / 1,250,3000 / 2,-1500,4000",
        "\"x\",\"y\" / \"1\",0.25,3 / \"2\",-1.5,4",
        "station,east,north / 1,0.25,3 / 2,-1.5,4"
      })
  void aTableGivesIdsAndStarts(String table) throws IOException {
    List<Robot> robots = robots(table, "");

    assertThat(robots).extracting(Robot::id).containsExactly("1", "2");
    assertThat(robots)
        .extracting(Robot::start)
        .containsExactly(List.of(0.25, 3.0), List.of(-1.5, 4.0));
    assertThat(warnings).isEmpty();
  }

  @Test
  void namedColumnsGiveAFormationsOtherKeys() throws IOException {
    Robot robot =
        robots(
                "id,x,y,offset_x,offset_y,heading_deg,battery,host / 1,0,0,0,0,0,7, / 2,1,0,0.5,0,90,8,pi@two",
                "task: formation")
            .get(1);

    assertThat(robot.start()).containsExactly(1.0, 0.0);
    assertThat(robot.offset()).containsExactly(0.5, 0.0);
    assertThat(robot.headingDegrees()).isEqualTo(90);
    assertThat(robot.host()).contains("pi@two");
    assertThat(warnings).singleElement().asString().contains("not read: 'battery'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "1 0 3 / 2 4 => robots.txt:2: a number of the start is empty",
        "1 0 3 / 1 4 5 => robots.txt:2: the robot '1' is repeated",
        "1 0 x / 2 4 5 / 3 4 5 => robots.txt:1: a number of the start 'x' is not",
        "id,x,y / 1,0,5,3 / 2,4,5 => robots.txt:2: this row has 4 cells",
        "0.5 3 / 1.5 4 => robots.txt:1: '0.5' could be an id or a coordinate"
      })
  void aBadRowIsRefusedAtItsLine(String table, String message) {
    assertThatThrownBy(() -> robots(table, "")).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"node,pos_x,pos_y / 1,2,3 / 2,1,3 / 3,1,1", "1 20.5 3 / 2 21.5 3 / 3 20.5 4"})
  void positionsAreNotTakenForEdges(String table) {
    assertThatThrownBy(() -> edges(table))
        .hasMessageContaining("positions of robots, and not edges");
  }

  @Test
  void robotsMayBeCalledXAndY() throws IOException {
    assertThat(edges("x y / y z / z w")).isEqualTo("x-y=1 y-z=1 z-w=1");
  }

  private List<Robot> robots(String table, String moreKeys) throws IOException {
    write("robots.txt", table);
    return ScenarioReader.read(
            write("s.yaml", "robots: {file: robots.txt} / edges: [[1, 2]] / " + moreKeys),
            1,
            warnings::add)
        .robots();
  }
}
