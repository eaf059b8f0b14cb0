// Three threads move secret amounts between accounts, whose total was released.
// expect: holds
import dev.hyna.labels.*;
public class Bank {
    @Secret static int a, b, c, amount;
    static final Object lock = new Object();
    public static void main(String[] args) throws Exception {
        int total = Flow.declassify(a + b + c);
        Thread t = new Thread(() -> { synchronized (lock) { if (a >= amount) { a -= amount; b += amount; } } });
        Thread u = new Thread(() -> { synchronized (lock) { if (b >= amount) { b -= amount; c += amount; } } });
        Thread v = new Thread(() -> { synchronized (lock) { int fee = c / 100; c -= fee; a += fee; } });
        t.start(); u.start(); v.start(); t.join(); u.join(); v.join();
        System.out.println(a + b + c);
    }
}
