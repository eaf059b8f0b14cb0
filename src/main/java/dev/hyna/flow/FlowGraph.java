package dev.hyna.flow;

import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The loops of one thread, and a <i>weak topological order</i> of its reachable locations: a loop
 * is an unbroken range that begins with its head, and only a step back to a head goes against the
 * order. An analysis that follows the order finishes each loop before it goes on.
 *
 * <p>A loop is named by its head. They are found by Havlak's algorithm, which also takes loops with
 * several entries, in nearly linear time for the others.
 */
public final class FlowGraph {
  public final ThreadGraph thread;

  /** The reachable locations but {@code IDLE}. */
  public final IntList order;

  /** Inner loops come before those around them. */
  public final IntList heads = new IntArrayList();

  private final List<List<Step>> leaving = new ArrayList<>();
  private final BitSet isHead = new BitSet();
  private final BitSet hasSideEntry = new BitSet();
  private final int[] enclosing;
  private final int[] rank;

  /** How many locations a head's loop has; 1 for any other location. */
  private final int[] size;

  public FlowGraph(ThreadGraph thread, Budget budget) {
    this(thread, IntList.of(thread.entry()), budget);
  }

  /** For a model, whose runs may begin at several locations. */
  FlowGraph(ThreadGraph thread, IntList starts, Budget budget) {
    this.thread = thread;
    this.enclosing = new int[thread.locations()];
    this.rank = new int[enclosing.length];
    this.size = new int[enclosing.length];
    for (int location = 0; location < thread.locations(); location++) {
      List<Step> possible =
          thread.stepsFrom(location).stream().filter(step -> !step.guard().is(false)).toList();
      // A step that can never be taken still tells where the thread waits.
      leaving.add(possible.isEmpty() ? thread.stepsFrom(location) : possible);
    }
    Search search = new Search(budget);
    starts.forEach((int start) -> search.from(start));
    int[] postorder = search.postorder.toIntArray();
    for (int location : postorder) {
      search.findLoopOf(location);
    }
    for (int location : postorder) {
      size[enclosing[location]] += ++size[location];
    }

    // In reverse postorder, each location takes the next free places in the range of its loop.
    int[] locations = new int[postorder.length];
    int[] free = new int[rank.length];
    Arrays.fill(rank, postorder.length);
    for (int i = postorder.length - 1; i >= 0; i--) {
      int location = postorder[i];
      rank[location] = free[enclosing[location]];
      free[enclosing[location]] += size[location];
      free[location] = rank[location] + 1;
      locations[rank[location]] = location;
    }
    this.order = IntList.of(locations);
  }

  public List<Step> stepsFrom(int location) {
    return leaving.get(location);
  }

  /** The position in {@link #order}. {@code IDLE} comes after all. */
  public int rank(int location) {
    return rank[location];
  }

  public boolean isHead(int location) {
    return isHead.get(location);
  }

  /** The innermost loop around a location, not counting one that it heads; else {@code IDLE}. */
  public int enclosing(int location) {
    return enclosing[location];
  }

  /** Whether a run can get into the loop only through its head. */
  public boolean hasOneEntry(int head) {
    return !hasSideEntry.get(head);
  }

  public boolean isInside(int head, int location) {
    return rank[head] <= rank[location] && rank[location] < rank[head] + size[head];
  }

  /** The steps that leave the locations of a loop, in order. Some may leave the loop too. */
  public List<Step> stepsOf(int head) {
    return order
        .subList(rank[head], rank[head] + size[head])
        .intStream()
        .mapToObj(this::stepsFrom)
        .flatMap(List::stream)
        .toList();
  }

  /** The same, without those that leave the loop. */
  public List<Step> stepsInside(int head) {
    return stepsOf(head).stream().filter(step -> isInside(head, step.to())).toList();
  }

  public boolean isBackEdge(Step step) {
    return step.to() != ThreadGraph.IDLE && rank[step.to()] <= rank[step.from()];
  }

  public boolean mayRepeat(int location) {
    return isHead(location) || enclosing[location] != ThreadGraph.IDLE;
  }

  /** Whether just one step is enabled here in every world, and finding it causes no run error. */
  public boolean isDecided(int location) {
    List<Step> steps = stepsFrom(location);
    return (steps.size() == 1 && steps.get(0).guard().is(true))
        || (steps.size() == 2 && !steps.get(0).guard().canFail() && Step.areExclusive(steps));
  }

  /** A depth-first search, and the loops of its tree. */
  private final class Search {
    final IntList postorder = new IntArrayList();
    private final List<IntList> sources =
        Stream.<IntList>generate(IntArrayList::new).limit(rank.length).toList();
    private final int[] discovered = new int[rank.length];
    private final int[] finished = new int[rank.length];
    private final int[] nextStep = new int[rank.length];

    /** Leads to the outermost loop found so far around each location, as in union-find. */
    private final int[] outer = IntStream.range(0, rank.length).toArray();

    private final Budget budget;
    private int clock;

    Search(Budget budget) {
      this.budget = budget;
    }

    void from(int start) {
      IntArrayList stack = new IntArrayList();
      discover(start, stack);
      while (!stack.isEmpty()) {
        int location = stack.topInt();
        if (nextStep[location] == stepsFrom(location).size()) {
          finished[location] = ++clock;
          postorder.add(stack.popInt());
        } else {
          int next = stepsFrom(location).get(nextStep[location]++).to();
          sources.get(next).add(location);
          discover(next, stack);
        }
      }
    }

    private void discover(int location, IntArrayList stack) {
      if (location != ThreadGraph.IDLE && discovered[location] == 0) {
        discovered[location] = ++clock;
        stack.add(location);
      }
    }

    /** The loop has the head's descendants that lead back to it. Inner loops must be known. */
    void findLoopOf(int head) {
      IntArrayList pending = new IntArrayList(sources.get(head));
      pending.removeIf((int source) -> !isAncestor(head, source));
      if (!pending.isEmpty()) {
        heads.add(head);
        isHead.set(head);
      }
      while (!pending.isEmpty()) {
        budget.spend(1);
        int source = pending.popInt();
        int member = outermost(source);
        if (!isAncestor(head, source)) {
          // To the loops around this one, a step into its side is as one to its head.
          hasSideEntry.set(head);
          sources.get(head).add(source);
        } else if (member != head) {
          enclosing[member] = head;
          outer[member] = head;
          pending.addAll(sources.get(member));
        }
      }
    }

    private int outermost(int location) {
      int at = location;
      while (outer[at] != at) {
        outer[at] = outer[outer[at]];
        at = outer[at];
      }
      return at;
    }

    private boolean isAncestor(int ancestor, int location) {
      return discovered[ancestor] <= discovered[location]
          && finished[location] <= finished[ancestor];
    }
  }
}
