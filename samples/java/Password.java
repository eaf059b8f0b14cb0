// The message tells whether the password is still the one that it was shipped with.
// expect: violated
import dev.hyna.labels.Secret;

public class Password {
  @Secret static String password;

  static String banner(String user) {
    return password.equals("changeme") ? "Please change your password" : "Hello";
  }

  public static void main(String[] args) {
    String user = "root";
    System.out.println(banner(user) + ", " + user);
  }
}
