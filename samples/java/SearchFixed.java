// The search only reports that there is such a seat, which is always so.
// expect: holds
import static dev.hyna.labels.Flow.secretInt;

public class SearchFixed {
  public static void main(String[] args) {
    int seat = secretInt(0, 8);
    int row;
    rows:
    for (row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        if (3 * row + column == seat) {
          break rows;
        }
      }
    }
    System.out.println(row < 3);
  }
}
