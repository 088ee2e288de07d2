package org.sbdc.bench.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sbdc.bench.brokers.FalseClock;
import org.sbdc.bench.brokers.Mosquitto;

/** The trial of docs/field-trial.md, with each part a process. */
@Tag("slow")
class FieldTrialTest extends Site {
  private static final String ALL_RUNNING = "Running. Here: a, b, c, d\\.";

  @Test
  void aStationThatServesTheBrokerOverTlsIsKilledAndTakesTheRunOver() throws Exception {
    provision(Files.readString(EXAMPLE), "ssl://localhost:" + Mosquitto.freePort());
    for (String id : List.of("a", "b", "c", "d")) {
      robot(id);
    }
    station("--serve-broker", "--rounds", "700")
        .awaitSaying("stalls")
        .awaitSaying(ALL_RUNNING)
        .kill();

    assertAgreesOn(EXAMPLE_AVERAGE, station("--serve-broker", "--rounds", "700").result());
  }

  @Test
  void theSwarmEndsOnTheTrueAverageThoughARobotTheBrokerAndTheStationAreKilled() throws Exception {
    provision(Files.readString(EXAMPLE), "ssl://localhost:" + Mosquitto.freePort());
    // Boards have no battery clock, and nothing waits for anything else to be up.
    robot("a", FalseClock.wrapper("FAKETIME=@1970-01-02 00:00:00"));
    robot("b", FalseClock.wrapper("FAKETIME=@2190-01-01 00:00:00"));
    Launched third = robot("c");
    Launched station =
        station("--rounds", "1500", "--out", "run").awaitSaying("no broker is listening");
    Mosquitto broker = broker();
    station.awaitSaying("Here: a, b, c. Missing: d. To go on without");
    robot("d");
    station.awaitSaying(ALL_RUNNING);

    third.kill();
    station.awaitSaying("(Late|Missing): c");
    robot("c");
    station.awaitSaying("Robot c has rebooted").awaitSaying(ALL_RUNNING);

    broker.kill();
    station.awaitSaying("Still trying").awaitSaying("(Late|Missing): a, b, c, d");
    broker.restart();
    station.awaitSaying(ALL_RUNNING);

    station.kill();
    JsonNode result =
        station("--rounds", "1500", "--out", "run").awaitSaying("resume the run").result();

    assertAgreesOn(EXAMPLE_AVERAGE, result);
    assertThat(result.get("rounds").asLong()).isEqualTo(1500);
    assertThat(Files.readString(work.resolve("run/trajectory.csv")))
        .startsWith("round,robot,x1")
        .contains("\n1500,d,");
    assertThat(Files.readString(fleet().resolve("station/log.jsonl")))
        .containsSubsequence("\"start\"", "\"rebooted\"", "resume the run", "end the run")
        .doesNotContain("set_tcp_nodelay");
  }
}
