// The bid is put on the board before the action that opens it.
// expect: violated
import static dev.hyna.labels.Flow.emit;
import static dev.hyna.labels.Flow.secretInt;

import dev.hyna.labels.Policy;
import dev.hyna.labels.Public;

@Policy("""
    policy sealed {
      node bidding : noninterference(board) { on Open -> opened; }
      node opened : true;
    }
    """)
public class Auction {
  @Public static int board;

  public static void main(String[] args) {
    int bid = secretInt(0, 7);
    board = bid; // sink
    emit("Open");
  }
}
