// A reference is null for some secrets, and the handler is seen to run.
// expect: violated
import dev.hyna.labels.Secret;

public class NullCheck {
  static class Diagnosis {
    int visits;
  }

  @Secret static boolean ill;

  public static void main(String[] args) {
    Diagnosis found = new Diagnosis();
    Diagnosis diagnosis = ill ? found : null;
    int status = 200;
    try {
      diagnosis.visits++;
    } catch (NullPointerException e) {
      status = 500;
    }
    System.out.println(status);
  }
}
