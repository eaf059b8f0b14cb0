package java.util;

import dev.hyna.labels.Flow;
import hyna.*;
import java.io.*;

/**
 * Each read from {@code System.in} is a public input. A read fails, by a public choice, only where
 * that could do more than end the run. A scanner on a string asks the JDK for each token.
 */
public final class Scanner {
  private static final int LINE = 1;
  private static final int WORD = 2;
  private static final int DOUBLE = 3;
  private static final int LONG = 4;
  private static final int INT = 5;
  private static final int BOOLEAN = 6;

  private boolean closed;

  /** What is left of the string, or null for {@code System.in}. */
  private String rest;

  /**
   * What the last {@code hasNext…} has promised: 0 for nothing, or a kind, each of which implies
   * the lesser ones.
   */
  private int promised;

  public Scanner(InputStream source) {
    InputStreamReader.requireStandard(source);
  }

  public Scanner(String text) {
    text.getClass();
    rest = text;
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("Scanner closed");
    } else if (rest == null) {
      InputStreamReader.requireOpenInput();
    }
  }

  private boolean has(int kind) {
    requireOpen();
    if (rest != null) {
      return Host.canScan(rest, kind);
    } else if (promised < kind && Flow.publicBoolean()) {
      promised = kind;
    }
    return promised >= kind;
  }

  private String scan(int kind) {
    boolean found = has(kind);
    String before = rest;
    rest = Host.afterScan(before, kind);
    if (!found) {
      String fault = Host.scanFault(before, kind);
      throw kind > WORD && Host.canScan(before, WORD)
          ? new InputMismatchException(fault.isEmpty() ? null : fault)
          : exhausted(kind);
    }
    return Host.scan(before, kind);
  }

  private static NoSuchElementException exhausted(int kind) {
    return new NoSuchElementException(kind == LINE ? "No line found" : null);
  }

  /** Whether the value is to be a public input. */
  private boolean take(int kind) {
    requireOpen();
    if (rest != null) {
      return false;
    }
    boolean sure = promised >= kind;
    promised = 0;
    if (!sure && Machine.isHandled() && Flow.publicBoolean()) {
      // The JDK quotes a number that is too large, and gives no message for any other word.
      throw kind > WORD && Flow.publicBoolean()
          ? new InputMismatchException(Flow.publicBoolean() ? Flow.publicString() : null)
          : exhausted(kind);
    }
    return true;
  }

  public boolean hasNext() {
    return has(WORD);
  }

  public boolean hasNextLine() {
    return has(LINE);
  }

  public boolean hasNextInt() {
    return has(INT);
  }

  public boolean hasNextLong() {
    return has(LONG);
  }

  public boolean hasNextDouble() {
    return has(DOUBLE);
  }

  public String next() {
    return take(WORD) ? Flow.publicString() : scan(WORD);
  }

  public String nextLine() {
    return take(LINE) ? Flow.publicString() : scan(LINE);
  }

  public int nextInt() {
    return take(INT) ? Flow.publicInt() : Integer.parseInt(scan(INT));
  }

  public long nextLong() {
    return take(LONG) ? Flow.publicLong() : Long.parseLong(scan(LONG));
  }

  public double nextDouble() {
    return take(DOUBLE) ? Flow.publicDouble() : Double.parseDouble(scan(DOUBLE));
  }

  public float nextFloat() {
    if (rest != null) {
      Machine.refuse("`nextFloat` on a string", "use `nextDouble`");
    }
    return (float) nextDouble();
  }

  public boolean nextBoolean() {
    return take(BOOLEAN) ? Flow.publicBoolean() : scan(BOOLEAN).equals("true");
  }

  public void remove() {
    throw new UnsupportedOperationException();
  }

  public void close() {
    closed = true;
    if (rest == null) {
      InputStreamReader.isInputClosed = true;
    }
  }
}
