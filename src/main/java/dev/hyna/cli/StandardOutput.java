package dev.hyna.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/**
 * The process's standard output. A write that fails, as on a full disk, is an error. A reader that
 * has stopped listening, as {@code head} does, is none.
 */
final class StandardOutput extends FileOutputStream {
  private Runnable whenClosed = () -> {};

  StandardOutput() {
    super(FileDescriptor.out);
  }

  /** The action runs whenever a write finds that the reader has gone. */
  void whenClosed(Runnable action) {
    whenClosed = action;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      super.write(bytes, offset, length);
    } catch (IOException e) {
      if (!isPipe()) {
        throw e;
      }
      whenClosed.run();
    }
  }

  /** The failure's message is in the locale's language, but only a pipe or a socket cannot seek. */
  private boolean isPipe() {
    try {
      return getChannel().position() < 0;
    } catch (IOException e) {
      return true;
    }
  }
}
