package java.io;

import hyna.*;

public class InputStreamReader {
  /** Whether any reader has closed {@code System.in}, which they all share. */
  static volatile boolean isInputClosed;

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

  static void requireOpenInput() {
    if (isInputClosed) {
      Machine.cut("System.in is read after another reader has closed it");
    }
  }

  public void close() {
    isInputClosed = true;
  }
}
