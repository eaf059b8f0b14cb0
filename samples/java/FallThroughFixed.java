// Each case prints once.
// expect: holds
import static dev.hyna.labels.Flow.secretEnum;

public class FallThroughFixed {
  enum Grade { PASS, RETAKE, FAIL }

  static int credits;

  public static void main(String[] args) {
    switch (secretEnum(Grade.class)) {
      case PASS:
        credits = 5;
        System.out.println("recorded");
        break;
      case RETAKE:
      default:
        System.out.println("recorded");
    }
  }
}
