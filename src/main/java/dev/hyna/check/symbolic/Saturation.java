package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.flow.Footprint;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Closes sets under rules, by Ciardo's saturation: rules are grouped by their top level, and a
 * group fires on a subdiagram only once the groups below it have nothing to add. Within a group the
 * rules are chained. The rules of one thread each fire on just the worlds that they have not seen.
 * With several threads those sets are larger diagrams than the whole one, which is used instead.
 */
final class Saturation {
  /** How the rules differ from the steps that they stand for. */
  enum View {
    FORWARD,
    BACKWARD,
    IN_Q;

    Relation of(Relation relation) {
      return this == FORWARD ? relation : this == BACKWARD ? relation.reversed() : relation.inQ();
    }
  }

  private final StateSpace space;
  private final Bdd bdd;
  private final View view;
  private final Map<Step, List<LoopAcceleration>> accelerations;
  private final List<Group> groups = new ArrayList<>();
  private @Nullable WorldCounter counter;

  Saturation(
      StateSpace space,
      List<? extends StepRule> rules,
      Map<Step, List<LoopAcceleration>> accelerations,
      View view) {
    this.space = space;
    this.bdd = space.bdd;
    this.view = view;
    this.accelerations = accelerations;
    Map<Integer, List<StepRule>> byTop = new TreeMap<>();
    for (StepRule rule : rules) {
      byTop.computeIfAbsent(rule.top(), top -> new ArrayList<>()).add(rule);
    }
    for (List<StepRule> group : byTop.values()) {
      groups.add(new Group(group));
    }
  }

  void reportTo(WorldCounter watcher) {
    counter = watcher;
  }

  /** All that the rules lead to from the set without leaving {@code within}, which contains it. */
  int of(int set, int within) {
    return saturate(set, within, 0);
  }

  private int saturate(int set, int within, int index) {
    // Nothing can be added to a full set, but a step that is translated on demand must still see
    // it.
    if (set == Bdd.FALSE || (set == within && view == View.BACKWARD) || index == groups.size()) {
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
            ? new Chaining(index, within).close(set)
            : bdd.node(
                level,
                saturate(bdd.low(set, level), bdd.low(within, level), index),
                saturate(bdd.high(set, level), bdd.high(within, level), index));
    bdd.remember(group.tag, result, within, result);
    return bdd.remember(group.tag, set, within, result);
  }

  /** One group at work on one subdiagram. */
  private final class Chaining {
    private final int index;
    private final Group group;
    private final int within;
    private final Arena arena = bdd.arena();
    private final long started = bdd.work();
    private final int[] unseen;
    private final int[] gains;
    private final BitSet pending = new BitSet();
    private int set;

    /** The part of the set that every rule has seen, or has among its unseen worlds. */
    private int offered = Bdd.FALSE;

    Chaining(int index, int within) {
      this.index = index;
      this.group = groups.get(index);
      this.within = within;
      this.unseen = new int[group.rules.size()];
      this.gains = new int[unseen.length];
    }

    int close(int start) {
      for (set = saturate(start, within, index + 1);
          offered != set;
          set = saturate(set, within, index + 1)) {
        offerToAll(group.isOneThread ? bdd.without(set, offered) : set);
        offered = set;
        for (int next = 0; next >= 0; next = pending.nextSetBit(0)) {
          sweep(next);
        }
        offered = group.isOneThread ? set : offered;
      }
      return set;
    }

    /** One whole turn of the rule's loop, so that its branches advance together. */
    private void sweep(int first) {
      for (int rule = first;
          rule >= 0 && rule <= group.lastInLoop[first];
          rule = pending.nextSetBit(rule + 1)) {
        fire(rule);
      }
    }

    private void offerToAll(int worlds) {
      for (int rule = 0; rule < unseen.length; rule++) {
        offer(rule, worlds);
      }
    }

    private void offer(int rule, int worlds) {
      unseen[rule] = group.isOneThread ? bdd.or(unseen[rule], worlds) : Bdd.FALSE;
      pending.set(rule);
    }

    private void fire(int rule) {
      int fresh = add(group.rules.get(rule).after(group.isOneThread ? unseen[rule] : set));
      pending.clear(rule);
      unseen[rule] = Bdd.FALSE;
      if (fresh != Bdd.FALSE) {
        for (int follower : group.followers[rule]) {
          offer(follower, fresh);
        }
        if (++gains[rule] > space.tuning.patience()) {
          accelerate(group.rules.get(rule).step());
        }
        if (counter != null) {
          counter.found(set, group.top);
        }
      }
      if (arena.isCrowded()) {
        int[] live = Arrays.copyOf(unseen, unseen.length + 2);
        live[unseen.length] = set;
        live[unseen.length + 1] = offered;
        arena.keepOnly(live);
      }
    }

    /** Gives worlds that include the new ones, and none if there are none. */
    private int add(int found) {
      int before = set;
      int allowed = bdd.and(found, within);
      set = bdd.or(set, allowed);
      return set == before ? Bdd.FALSE : group.isOneThread ? bdd.without(allowed, before) : allowed;
    }

    private void accelerate(Step step) {
      for (LoopAcceleration loop : accelerations.getOrDefault(step, List.of())) {
        loop.pursue(bdd.work() - started);
        Relation relation = loop.relation();
        int fresh = relation == null ? Bdd.FALSE : add(view.of(relation).after(set));
        if (fresh != Bdd.FALSE) {
          offerToAll(fresh);
        }
      }
    }
  }

  /** The rules that have one top level. */
  private final class Group {
    final int top;
    final int tag = bdd.newTag();
    final List<StepRule> rules;

    /** For each rule, those of its thread that can come next. */
    final int[][] followers;

    /** For each rule, the last one of its innermost loop; itself if it is in none. */
    final int[] lastInLoop;

    /** Whether no other rule of the group can ever come next. */
    final boolean isOneThread;

    Group(List<StepRule> rules) {
      this.top = rules.get(0).top();
      this.rules = rules;
      this.followers = new int[rules.size()][];
      boolean backward = view == View.BACKWARD;
      Map<Long, List<Integer>> byLocation = new HashMap<>();
      boolean alone = true;
      for (int i = 0; i < rules.size(); i++) {
        Step step = rules.get(i).step();
        byLocation.computeIfAbsent(location(step, backward), key -> new ArrayList<>()).add(i);
        Footprint footprint = space.encoding.footprint(step);
        alone &=
            step.thread() == rules.get(0).step().thread()
                && !footprint.exits()
                && !footprint.starts.get(step.thread());
      }
      for (int i = 0; i < rules.size(); i++) {
        List<Integer> next =
            byLocation.getOrDefault(location(rules.get(i).step(), !backward), List.of());
        followers[i] = new int[next.size()];
        for (int k = 0; k < next.size(); k++) {
          followers[i][k] = next.get(k);
        }
      }
      this.isOneThread = alone;
      this.lastInLoop = new int[rules.size()];
      Map<Integer, Integer> lastOfLoop = new HashMap<>();
      for (int i = rules.size() - 1; i >= 0; i--) {
        int loop = space.encoding.flow.loopOf(rules.get(i).step());
        lastOfLoop.putIfAbsent(loop, i);
        lastInLoop[i] = loop < 0 ? i : lastOfLoop.getOrDefault(loop, i);
      }
    }

    private static long location(Step step, boolean after) {
      return (long) step.thread() << Integer.SIZE | (after ? step.to() : step.from());
    }
  }
}
