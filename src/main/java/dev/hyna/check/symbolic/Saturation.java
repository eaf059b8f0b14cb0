package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Region;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Closes sets under rules, by Ciardo's saturation: rules are grouped by their top level, and a
 * group fires on a subdiagram only once the groups below it have nothing to add. Within a group the
 * rules are chained, each on just the worlds that its predecessors have added.
 */
final class Saturation {
  private final Bdd bdd;
  private final List<Group> groups = new ArrayList<>();

  Saturation(Bdd bdd, Encoding encoding, List<? extends Rule> rules, boolean backward) {
    this.bdd = bdd;
    Map<Integer, List<Rule>> byTop = new TreeMap<>();
    for (Rule rule : rules) {
      byTop.computeIfAbsent(rule.top(), top -> new ArrayList<>()).add(rule);
    }
    for (Map.Entry<Integer, List<Rule>> group : byTop.entrySet()) {
      groups.add(new Group(group.getKey(), group.getValue(), encoding, backward));
    }
  }

  /** All that the rules lead to from the set without leaving {@code within}, which contains it. */
  int of(int set, int within) {
    return saturate(set, within, 0);
  }

  private int saturate(int set, int within, int index) {
    if (set == Bdd.FALSE || set == within || index == groups.size()) {
      return set;
    }
    bdd.visit();
    Group group = groups.get(index);
    int known = bdd.recall(group.tag, set, within);
    if (known != Bdd.NONE) {
      return known;
    }
    int level = Math.min(bdd.level(set), bdd.level(within));
    int result =
        level >= group.top
            ? fire(set, within, index)
            : bdd.node(
                level,
                saturate(bdd.low(set, level), bdd.low(within, level), index),
                saturate(bdd.high(set, level), bdd.high(within, level), index));
    bdd.remember(group.tag, result, within, result);
    return bdd.remember(group.tag, set, within, result);
  }

  private int fire(int start, int within, int index) {
    Group group = groups.get(index);
    int count = group.rules.size();
    Region region = bdd.region();
    int set = saturate(start, within, index + 1);
    // For each rule the worlds that it has yet to see, and one more place for the set itself.
    int[] unseen = new int[count + 1];
    BitSet pending = new BitSet();
    for (int closed = Bdd.FALSE; closed != set; set = saturate(set, within, index + 1)) {
      Arrays.fill(unseen, bdd.without(set, closed));
      pending.set(0, count);
      int before = set;
      for (int next = 0; next >= 0; next = pending.nextSetBit(0)) {
        pending.clear(next);
        int found = bdd.and(group.rules.get(next).after(unseen[next]), within);
        unseen[next] = Bdd.FALSE;
        int fresh = bdd.without(found, set);
        if (fresh != Bdd.FALSE) {
          set = bdd.or(set, fresh);
          for (int follower : group.followers[next]) {
            unseen[follower] = bdd.or(unseen[follower], fresh);
            pending.set(follower);
          }
        }
        unseen[count] = set;
        if (region.isCrowded()) {
          int[] live = Arrays.copyOf(unseen, count + 2);
          live[count + 1] = before;
          region.keepOnly(live);
        }
      }
      if (set == before) {
        break;
      }
      closed = group.isOneThread ? set : before;
    }
    return set;
  }

  private final class Group {
    final int top;
    final int tag = bdd.newTag();
    final List<Rule> rules;

    /** For each rule, those of its thread that can come next. */
    final int[][] followers;

    /** Whether no other rule of the group can ever come next. */
    final boolean isOneThread;

    Group(int top, List<Rule> rules, Encoding encoding, boolean backward) {
      this.top = top;
      this.rules = rules;
      this.followers = new int[rules.size()][];
      Map<Long, BitSet> byLocation = new HashMap<>();
      boolean alone = true;
      for (int i = 0; i < rules.size(); i++) {
        Step step = rules.get(i).step();
        byLocation.computeIfAbsent(location(step, backward), key -> new BitSet()).set(i);
        Footprint footprint = encoding.footprint(step);
        alone &=
            step.thread() == rules.get(0).step().thread()
                && !footprint.exits()
                && !footprint.starts.get(step.thread());
      }
      for (int i = 0; i < rules.size(); i++) {
        followers[i] =
            byLocation.getOrDefault(location(rules.get(i).step(), !backward), new BitSet()).stream()
                .toArray();
      }
      this.isOneThread = alone;
    }

    private static long location(Step step, boolean after) {
      return (long) step.thread() << Integer.SIZE | (after ? step.to() : step.from());
    }
  }
}
