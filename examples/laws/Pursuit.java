import java.util.List;
import org.sbdc.law.Law;
import org.sbdc.law.Me;
import org.sbdc.law.Neighbour;

/** Cyclic pursuit, as pursuit.py explains it. */
public class Pursuit implements Law {
  @Override
  public double[] drive(Me me, List<Neighbour> neighbours) {
    for (Neighbour prey : neighbours) {
      if (prey.id().equals(me.params().get("prey"))) {
        double x = prey.position()[0] - me.position()[0];
        double y = prey.position()[1] - me.position()[1];
        double distance = Math.hypot(x, y);
        double beside = Math.PI / number(me, "n") + Math.tanh(1 - distance / number(me, "gap_m"));
        double angle = Math.atan2(y, x) - beside;
        double speed = number(me, "gain") * distance;
        return new double[] {speed * Math.cos(angle), speed * Math.sin(angle)};
      }
    }
    return new double[] {0, 0};
  }

  private static double number(Me me, String name) {
    return (double) me.params().get(name);
  }
}
