// Both classes give the same answer.
// expect: holds
import static dev.hyna.labels.Flow.secretBoolean;

public class DispatchFixed {
  interface Account {
    String greeting();
  }

  static class Guest implements Account {
    @Override
    public String greeting() {
      return "Welcome";
    }
  }

  static class Administrator extends Guest {
    @Override
    public String greeting() {
      return super.greeting();
    }
  }

  public static void main(String[] args) {
    Account account = secretBoolean() ? new Administrator() : new Guest();
    System.out.println(account.greeting());
  }
}
