package dev.hyna.work;

/** Counters that a running check writes and any other thread may read. */
public final class Progress {
  private volatile double worlds;
  private volatile long slices;

  public double worlds() {
    return worlds;
  }

  public long slices() {
    return slices;
  }

  public void setWorlds(double count) {
    worlds = count;
  }

  public void setSlices(long count) {
    slices = count;
  }
}
