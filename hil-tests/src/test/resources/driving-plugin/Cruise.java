import org.sbdc.core.body.Wish;
import org.sbdc.core.driving.DrivingTask;
import org.sbdc.core.rounds.Guard;
import org.sbdc.core.rounds.Inputs;
import org.sbdc.core.rounds.Task;
import org.sbdc.core.tasks.Settings;
import org.sbdc.core.tasks.TaskLaw;
import org.sbdc.station.tasks.law.DrivingPluginKind;

/** Every robot drives at the scenario's {@code velocity}. */
public final class Cruise implements TaskLaw {
  public static final class Kind extends DrivingPluginKind {
    public Kind() {
      super("cruise", "velocity");
    }
  }

  @Override
  public String name() {
    return "cruise";
  }

  @Override
  public Task create(Settings settings, int degree, Guard guard) {
    double[] velocity = settings.numbers("velocity");
    return new DrivingTask(degree, settings, 0) {
      @Override
      protected void drive(Inputs in, Wish wish) {
        wish.velocity(velocity[0], velocity[1]);
      }
    };
  }
}
