// The secret picks a class, and the class picks the method that answers.
// expect: violated
import static dev.hyna.labels.Flow.secretBoolean;

public class Dispatch {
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
      return "Welcome back";
    }
  }

  public static void main(String[] args) {
    Account account = secretBoolean() ? new Administrator() : new Guest();
    System.out.println(account.greeting());
  }
}
