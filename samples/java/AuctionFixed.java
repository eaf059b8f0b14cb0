// The bid is put on the board only once it has been opened.
// expect: holds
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
public class AuctionFixed {
  @Public static int board;

  public static void main(String[] args) {
    int bid = secretInt(0, 7);
    emit("Open");
    board = bid;
  }
}
