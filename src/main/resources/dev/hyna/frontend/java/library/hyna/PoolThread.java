package hyna;

/**
 * The thread of one task. The JVM runs several tasks on one thread, so a run is cut off where a
 * task could tell: where it leaves something behind on its thread, or is reached through it.
 */
public abstract class PoolThread extends Thread {
  PoolThread(boolean isDaemon) {
    super(null, null, 0);
    daemon = isDaemon;
  }

  void runTask(Runnable task) {
    try {
      task.run();
    } finally {
      if (Machine.holdsLock()) {
        Machine.cut("a task of a pool ends with a lock held, which a later one may inherit");
      }
    }
  }

  void requireOwn() {
    Machine.cut("a thread of a pool is renamed, joined or interrupted; use the task's Future");
  }

  public void interrupt() {
    if (currentThread() != this) {
      requireOwn();
    }
    interrupted = true;
  }
}
