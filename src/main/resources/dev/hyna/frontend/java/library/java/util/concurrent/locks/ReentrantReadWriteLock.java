package java.util.concurrent.locks;

import hyna.*;

public class ReentrantReadWriteLock implements ReadWriteLock {
  private static final int WRITING = -1;

  private final ReadLock readLock = new ReadLock(this);
  private final WriteLock writeLock = new WriteLock(this);

  /** Counts the holds of the thread that writes. Nobody else ever waits for it. */
  private final ReentrantLock writer = new ReentrantLock();

  /** The number of read holds, or {@link #WRITING}. */
  private volatile int state;

  /** The read holds that the writer has taken on top. */
  private volatile int ownReads;

  public ReentrantReadWriteLock() {}

  public ReentrantReadWriteLock(boolean fair) {}

  public ReadLock readLock() {
    return readLock;
  }

  public WriteLock writeLock() {
    return writeLock;
  }

  public static class ReadLock implements Lock {
    private final ReentrantReadWriteLock both;

    protected ReadLock(ReentrantReadWriteLock both) {
      this.both = both;
    }

    public void lock() {
      if (both.writer.isHeldByCurrentThread()) {
        both.ownReads++;
      } else {
        Machine.update(both.state, n -> n != WRITING, n -> n + 1);
      }
    }

    public boolean tryLock() {
      if (both.writer.isHeldByCurrentThread()) {
        both.ownReads++;
        return true;
      }
      return Machine.update(both.state, n -> true, n -> n == WRITING ? n : n + 1) != WRITING;
    }

    public void unlock() {
      boolean writes = both.writer.isHeldByCurrentThread();
      if (writes && both.ownReads > 0) {
        both.ownReads--;
      } else if (writes || Machine.update(both.state, n -> true, n -> n > 0 ? n - 1 : n) <= 0) {
        throw new IllegalMonitorStateException(
            "attempt to unlock read lock, not locked by current thread");
      }
    }
  }

  public static class WriteLock implements Lock {
    private final ReentrantReadWriteLock both;

    protected WriteLock(ReentrantReadWriteLock both) {
      this.both = both;
    }

    public void lock() {
      if (!isHeldByCurrentThread()) {
        Machine.update(both.state, n -> n == 0, n -> WRITING);
      }
      both.writer.lock();
    }

    public boolean tryLock() {
      if (!isHeldByCurrentThread()
          && Machine.update(both.state, n -> true, n -> n == 0 ? WRITING : n) != 0) {
        return false;
      }
      both.writer.lock();
      return true;
    }

    public void unlock() {
      both.writer.unlock();
      if (!isHeldByCurrentThread()) {
        int reads = both.ownReads;
        both.ownReads = 0;
        both.state = reads;
      }
    }

    public boolean isHeldByCurrentThread() {
      return both.writer.isHeldByCurrentThread();
    }
  }
}
