// Two names for one object: what is stored through one is printed through the other.
// expect: violated
import dev.hyna.labels.Secret;

public class Alias {
  static class Record {
    int amount;
  }

  @Secret static int salary;

  public static void main(String[] args) {
    Record payroll = new Record();
    Record receipt = payroll;
    payroll.amount = salary;
    System.out.println(receipt.amount); // sink
  }
}
