package java.io;

import dev.hyna.labels.Flow;
import hyna.*;
import java.util.stream.*;

/** Each line, and the end of the input, is a public input. */
public class BufferedReader {
  private boolean closed;

  public BufferedReader(Reader source) {
    if (!(source instanceof InputStreamReader)) {
      InputStreamReader.requireStandard(null);
    }
  }

  public String readLine() throws IOException {
    if (closed) {
      throw new IOException("Stream closed");
    }
    InputStreamReader.requireOpenInput();
    if (Machine.isHandled() && Flow.publicBoolean()) {
      throw new IOException("Input/output error");
    }
    return Flow.publicBoolean() ? null : Flow.publicString();
  }

  public void close() {
    closed = true;
    InputStreamReader.isInputClosed = true;
  }
}
