package java.io;

import hyna.*;

public class InputStreamReader {
  public InputStreamReader(InputStream source) {
    requireStandard(source);
  }

  static void requireStandard(InputStream source) {
    if (source != System.in) {
      Machine.refuse(
          "reading from a stream other than System.in",
          "name the method that reads as a source in a RIFL file");
    }
  }

  public void close() {}
}
