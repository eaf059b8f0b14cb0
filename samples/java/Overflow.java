// In arithmetic, salary + bonus is never less than salary. In an int it can be.
// expect: violated
import static dev.hyna.labels.Flow.secretInt;

public class Overflow {
  public static void main(String[] args) {
    int salary = secretInt();
    int bonus = 1000;
    boolean sane = salary + bonus > salary;
    System.out.println(sane);
  }
}
