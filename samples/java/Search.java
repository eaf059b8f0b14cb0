// A labelled break leaves both loops at the secret seat, with the row still in a variable.
// expect: violated
import static dev.hyna.labels.Flow.secretInt;

public class Search {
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
    System.out.println(row); // sink
  }
}
