// The whole repair: a lock, a wipe, and a mode that the first debug request latches.
// expect: holds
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
public class RaceFixed {
  enum Status { Deb_y, Deb_z, Clear }

  @Secret @Range(min = 0, max = 3) static int x;
  @Public static int y, z;
  @Public static Status status = Status.Deb_y;
  static Status mode = Status.Clear;
  static final Object lock = new Object();

  static void serve(Status mine) {
    while (true) {
      synchronized (lock) {
        x = secretInt();
        status = publicEnum(Status.class);
        if (mode == Status.Clear || status == Status.Clear) {
          mode = status;
        }
        if (mode == mine) {
          show(mine, x);
        }
        System.out.println(mine == Status.Deb_y ? y : z);
        show(mine, 0);
      }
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
