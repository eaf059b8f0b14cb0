// The sum is taken in a long, where it cannot overflow.
// expect: holds
import static dev.hyna.labels.Flow.secretInt;

public class OverflowFixed {
  public static void main(String[] args) {
    int salary = secretInt();
    int bonus = 1000;
    boolean sane = (long) salary + bonus > salary;
    System.out.println(sane);
  }
}
