// An empty record stands in for the missing one.
// expect: holds
import dev.hyna.labels.Secret;

public class NullCheckFixed {
  static class Diagnosis {
    int visits;
  }

  @Secret static boolean ill;

  public static void main(String[] args) {
    Diagnosis found = new Diagnosis();
    Diagnosis diagnosis = ill ? found : new Diagnosis();
    int status = 200;
    try {
      diagnosis.visits++;
    } catch (NullPointerException e) {
      status = 500;
    }
    System.out.println(status);
  }
}
