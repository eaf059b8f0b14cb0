// No run emits Mode(3).
// expect: holds
// warning: unused-transition
import dev.hyna.labels.*;

@Policy(
    "policy { node a : od(shown) { on Mode(2) -> b; } node b : true { on Mode(3) -> a; } }")
class NoWayBack {
  @Secret static int pin;
  @Public static int shown = 0;

  public static void main(String[] args) throws Exception {
    Flow.emit("Mode", 2);
    Flow.emit("Mode", 1);
    shown = pin;
  }
}
