// Methods that allow for more than their callers need.
// expect: holds
// no warnings
import dev.hyna.labels.*;
public class Defensive {
  enum Kind { A, B, C }
  @Secret static int balance;
  @Public static int fee;
  static int fee(Kind k) { switch (k) { case A: return 1; case B: return 2; case C: return 3; default: return 0; } }
  static int abs(int x) { return x < 0 ? -x : x; }
  static int clamp(int v, int lo, int hi) { if (v < lo) return lo; if (v > hi) return hi; return v; }
  static boolean withdraw(int n) { if (n <= 0) { System.out.println("invalid"); return false; } if (n > balance) return false; balance -= n; return true; }
  public static void main(String[] args) {
    if (args.length > 3) { System.out.println("usage"); return; }
    fee = fee(Flow.publicEnum(Kind.class)) + abs(3) + clamp(5, 0, 9);
    withdraw(10);
    int[] xs = {3, 1, 2};
    for (int i = 0; i < xs.length; i++) { if (xs[i] < 0) { continue; } System.out.println(xs[i]); }
  }
}
