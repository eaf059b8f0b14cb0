package java.util;

import dev.hyna.labels.Flow;
import hyna.*;
import java.io.*;

/**
 * Each read from {@code System.in} is a public input. A read fails, by a public choice, only where
 * that could do more than end the run.
 */
public final class Scanner {
  private static final int LINE = 1;
  private static final int WORD = 2;
  private static final int DOUBLE = 3;
  private static final int LONG = 4;
  private static final int INT = 5;
  private static final int BOOLEAN = 6;

  private boolean closed;

  /**
   * What the last {@code hasNext…} has promised: 0 for nothing, or a kind, each of which implies
   * the lesser ones.
   */
  private int promised;

  public Scanner(InputStream source) {
    InputStreamReader.requireStandard(source);
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("Scanner closed");
    }
  }

  private boolean has(int kind) {
    requireOpen();
    if (promised < kind && Flow.publicBoolean()) {
      promised = kind;
    }
    return promised >= kind;
  }

  private void take(int kind) {
    requireOpen();
    boolean sure = promised >= kind;
    promised = 0;
    if (!sure && Machine.isHandled() && Flow.publicBoolean()) {
      throw kind > WORD && Flow.publicBoolean()
          ? new InputMismatchException()
          : new NoSuchElementException("No line found");
    }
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
    take(WORD);
    return Flow.publicString();
  }

  public String nextLine() {
    take(LINE);
    return Flow.publicString();
  }

  public int nextInt() {
    take(INT);
    return Flow.publicInt();
  }

  public long nextLong() {
    take(LONG);
    return Flow.publicLong();
  }

  public double nextDouble() {
    take(DOUBLE);
    return Flow.publicDouble();
  }

  public float nextFloat() {
    return (float) nextDouble();
  }

  public boolean nextBoolean() {
    take(BOOLEAN);
    return Flow.publicBoolean();
  }

  public void close() {
    closed = true;
  }
}
