// The receipt is an object of its own.
// expect: holds
import dev.hyna.labels.Secret;

public class AliasFixed {
  static class Record {
    int amount;
  }

  @Secret static int salary;

  public static void main(String[] args) {
    Record payroll = new Record();
    Record receipt = new Record();
    payroll.amount = salary;
    System.out.println(receipt.amount);
  }
}
