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

  /** A writer's read holds join {@link #state} only once it has stopped writing. */
  @PerThread private int reads;

  public ReentrantReadWriteLock() {
    reads = 0;
  }

  public ReentrantReadWriteLock(boolean fair) {
    this();
  }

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
      if (!both.writer.isHeldByCurrentThread()) {
        Machine.update(both.state, n -> n != WRITING, n -> n + 1);
      }
      both.reads++;
    }

    public boolean tryLock() {
      if (!both.writer.isHeldByCurrentThread()
          && Machine.update(both.state, n -> true, n -> n == WRITING ? n : n + 1) == WRITING) {
        return false;
      }
      both.reads++;
      return true;
    }

    public void unlock() {
      if (both.reads <= 0) {
        throw new IllegalMonitorStateException(
            "attempt to unlock read lock, not locked by current thread");
      }
      both.reads--;
      if (!both.writer.isHeldByCurrentThread()) {
        Machine.update(both.state, n -> true, n -> n > 0 ? n - 1 : n);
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
        both.state = both.reads;
      }
    }

    public boolean isHeldByCurrentThread() {
      return both.writer.isHeldByCurrentThread();
    }
  }
}
