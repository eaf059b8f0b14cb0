// An uncaught exception is a run error, which only some definitions excuse.
// compare: types=holds monitor=holds final=holds delimited=holds possibilistic=violated
import dev.hyna.labels.*;

public class Division {
  @Secret static int secret;

  public static void main(String[] args) {
    int ratio = 100 / secret;
    System.out.println(1);
  }
}
