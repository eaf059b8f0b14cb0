// The message no longer depends on the password.
// expect: holds
import dev.hyna.labels.Secret;

public class PasswordFixed {
  @Secret static String password;  // hyna: allow no-secret

  static String banner(String user) {
    return user.equals("root") ? "Take care" : "Hello";
  }

  public static void main(String[] args) {
    String user = "root";
    System.out.println(banner(user) + ", " + user);
  }
}
