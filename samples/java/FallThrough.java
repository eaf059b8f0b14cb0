// A missing break lets one grade run on into the case of the next.
// expect: violated
import static dev.hyna.labels.Flow.secretEnum;

public class FallThrough {
  enum Grade { PASS, RETAKE, FAIL }

  static int credits;

  public static void main(String[] args) {
    switch (secretEnum(Grade.class)) {
      case PASS:
        credits = 5;
        System.out.println("recorded");
      case RETAKE:
      default:
        System.out.println("recorded");
    }
  }
}
