package dev.hyna.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * Solves a reachability game: it finds the states from which some schedule reaches an end, whatever
 * the inputs are. A state has <i>options</i>, each a set of successors of which the inputs pick
 * one. It escapes if all of some option do. An end is no successor, so an option that only ends is
 * empty.
 */
public final class AndOrGraph {
  private final IntList owners = new IntArrayList();
  private final IntList sizes = new IntArrayList();

  // For each state, a linked list of the options that it is in.
  private final IntList firstUse = new IntArrayList();
  private final IntList nextUse = new IntArrayList();
  private final IntList useOption = new IntArrayList();

  public int addState() {
    firstUse.add(-1);
    return firstUse.size() - 1;
  }

  public void addOption(int state, IntList successors) {
    for (int i = 0; i < successors.size(); i++) {
      useOption.add(owners.size());
      nextUse.add(firstUse.set(successors.getInt(i), nextUse.size()));
    }
    owners.add(state);
    sizes.add(successors.size());
  }

  public BitSet escaping() {
    int[] open = sizes.toIntArray();
    IntArrayList won = new IntArrayList();
    for (int option = 0; option < open.length; option++) {
      if (open[option] == 0) {
        won.add(owners.getInt(option));
      }
    }
    BitSet escaping = new BitSet();
    while (!won.isEmpty()) {
      int state = won.popInt();
      if (!escaping.get(state)) {
        escaping.set(state);
        for (int use = firstUse.getInt(state); use >= 0; use = nextUse.getInt(use)) {
          if (--open[useOption.getInt(use)] == 0) {
            won.add(owners.getInt(useOption.getInt(use)));
          }
        }
      }
    }
    return escaping;
  }
}
