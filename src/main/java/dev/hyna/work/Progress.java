package dev.hyna.work;

import org.jspecify.annotations.Nullable;

/** Counters that a running check writes and any other thread may read. */
public final class Progress {
  private volatile double worlds;
  private volatile long slices;

  private volatile @Nullable String leak;

  /** The text of a property that is certain to fail, while the search for more goes on. */
  public @Nullable String leak() {
    return leak;
  }

  public void setLeak(String property) {
    leak = property;
  }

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
