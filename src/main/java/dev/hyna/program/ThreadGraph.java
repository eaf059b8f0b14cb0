package dev.hyna.program;

import java.util.Comparator;
import java.util.List;

/** The control-flow graph of one thread. Its locations are numbered from {@link #IDLE}. */
public final class ThreadGraph {
  /** Where a thread stands before it is started and after it has finished. No step leaves it. */
  public static final int IDLE = 0;

  private final int id;
  private final String name;
  private final int entry;
  private final List<Step> steps;
  private final int[] firstStep;

  ThreadGraph(int id, String name, int entry, int locations, List<Step> steps) {
    this.id = id;
    this.name = name;
    this.entry = entry;
    this.steps = steps.stream().sorted(Comparator.comparingInt(Step::from)).toList();
    this.firstStep = new int[locations + 1];
    for (Step step : steps) {
      firstStep[step.from() + 1]++;
    }
    for (int location = 0; location < locations; location++) {
      firstStep[location + 1] += firstStep[location];
    }
  }

  public int id() {
    return id;
  }

  /** Unique in the program: {@code main}, or for instance {@code P(y, Deb_y)}. */
  public String name() {
    return name;
  }

  public int entry() {
    return entry;
  }

  public int locations() {
    return firstStep.length - 1;
  }

  public List<Step> steps() {
    return steps;
  }

  public List<Step> stepsFrom(int location) {
    return steps.subList(firstStep[location], firstStep[location + 1]);
  }

  @Override
  public String toString() {
    return name;
  }
}
