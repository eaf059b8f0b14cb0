// P_y || P_z: either y or z may show x while it is being debugged, never both.
// expect: violated
// finding: debugY z
// finding: debugZ y
// finding: normal y
// finding: normal z
import static dev.hyna.labels.Flow.publicEnum;
import static dev.hyna.labels.Flow.secretInt;

import dev.hyna.labels.Policy;
import dev.hyna.labels.Public;
import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;

@Policy("""
    policy exclusive {
      node normal : od(y, z) { on Deb_y -> debugY; on Deb_z -> debugZ; }
      node debugY : od(z)    { on Clear -> normal; }
      node debugZ : od(y)    { on Clear -> normal; }
    }
    """)
public class Race {
  enum Status { Deb_y, Deb_z, Clear }

  @Secret @Range(min = 0, max = 1) static volatile int x;
  @Public static volatile int y, z;
  @Public static volatile Status status = Status.Deb_y;

  static void serve(Status mine) {
    while (true) {
      show(mine, 0);
      x = secretInt();
      status = publicEnum(Status.class);
      if (status == mine) {
        show(mine, x);
      }
      System.out.println(mine == Status.Deb_y ? y : z);
    }
  }

  static void show(Status mine, int value) {
    if (mine == Status.Deb_y) {
      y = value;
    } else {
      z = value;
    }
  }

  public static void main(String[] args) {
    new Thread(() -> serve(Status.Deb_y)).start();
    new Thread(() -> serve(Status.Deb_z)).start();
  }
}
