import java.util.List;
import org.sbdc.law.Law;
import org.sbdc.law.Me;
import org.sbdc.law.Neighbour;

/** The paper's own step: each robot moves towards its neighbours, by each edge's gain. */
public class Consensus implements Law {
  @Override
  public double[] step(Me me, List<Neighbour> neighbours) {
    double[] next = me.state().clone();
    for (Neighbour neighbour : neighbours) {
      for (int d = 0; d < next.length; d++) {
        next[d] += neighbour.gain() * (neighbour.state()[d] - me.state()[d]);
      }
    }
    return next;
  }

  @Override
  public boolean audited() {
    return true;
  }
}
