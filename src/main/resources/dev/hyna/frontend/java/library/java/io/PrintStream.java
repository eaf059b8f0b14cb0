package java.io;

import hyna.*;

public class PrintStream {
  public PrintStream printf(String format, Object... arguments) {
    Formatting formatting = new Formatting(this);
    try {
      formatting.add(format, arguments);
    } finally {
      print(formatting.text);
    }
    return this;
  }

  public PrintStream format(String format, Object... arguments) {
    return printf(format, arguments);
  }
}
