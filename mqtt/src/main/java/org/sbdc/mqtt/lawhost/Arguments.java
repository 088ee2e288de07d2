package org.sbdc.mqtt.lawhost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sbdc.law.Me;
import org.sbdc.law.Neighbour;

/** The question of a {@link Request}, read as the arguments of a Java law. */
final class Arguments {
  private final Profile robot;
  private final double[] question;
  private final int momentLength;

  Arguments(Profile robot, double[] question) {
    this.robot = robot;
    this.question = question;
    momentLength = Request.MOMENT + robot.numbers("start").length;
  }

  int stateLength() {
    return (int) question[0];
  }

  private double epsilon() {
    return question[3];
  }

  /** Before the law has a state, it is the start. */
  Me starting() {
    return new Self(Request.HEAD, robot.numbers("start"));
  }

  Me now() {
    return new Self(Request.HEAD, slice(Request.HEAD + 2 * momentLength, stateLength()));
  }

  Me next(double[] state) {
    return new Self(Request.HEAD + momentLength, state.clone());
  }

  List<Neighbour> neighbours() {
    int toldLength = (int) question[1];
    int at = Request.HEAD + 2 * momentLength + stateLength();
    List<Neighbour> neighbours = new ArrayList<>();
    for (; neighbours.size() < (int) question[2]; at += Request.NEIGHBOUR + toldLength) {
      Profile edge = robot.neighbour((int) question[at]);
      double gain = question[at + 1];
      neighbours.add(
          new Other(
              edge.id(),
              slice(at + Request.NEIGHBOUR, toldLength),
              edge.params(),
              gain / epsilon(),
              gain,
              point(at + 2),
              edge.offset()));
    }
    return neighbours;
  }

  private double[] slice(int from, int length) {
    return Arrays.copyOfRange(question, from, from + length);
  }

  private double @Nullable [] point(int at) {
    return Double.isNaN(question[at]) ? null : slice(at, 2);
  }

  @SuppressWarnings("ArrayRecordComponent") // The law's own types; it is never compared.
  private record Other(
      String id,
      double[] state,
      Map<String, Object> params,
      double weight,
      double gain,
      double @Nullable [] position,
      double @Nullable [] offset)
      implements Neighbour {}

  private final class Self implements Me {
    private final int moment;
    private final double[] state;

    Self(int moment, double[] state) {
      this.moment = moment;
      this.state = state;
    }

    @Override
    public String id() {
      return robot.id();
    }

    @Override
    public double[] start() {
      return robot.numbers("start");
    }

    @Override
    public double[] state() {
      return state;
    }

    @Override
    public double[] signal() {
      return slice(moment + Request.MOMENT, momentLength - Request.MOMENT);
    }

    @Override
    public Map<String, Object> params() {
      return robot.params();
    }

    @Override
    public long round() {
      return (long) question[moment];
    }

    @Override
    public double time() {
      return question[moment + 1];
    }

    @Override
    public double epsilon() {
      return Arguments.this.epsilon();
    }

    @Override
    public double @Nullable [] position() {
      return point(moment + 2);
    }

    @Override
    public double heading() {
      return question[moment + 4];
    }

    @Override
    public double @Nullable [] offset() {
      return robot.offset();
    }
  }
}
