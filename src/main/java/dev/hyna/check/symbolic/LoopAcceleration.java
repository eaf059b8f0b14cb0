package dev.hyna.check.symbolic;

import dev.hyna.flow.WeakTopologicalOrder;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Any number of turns of one loop as a single rule. It holds only real paths, so a fixpoint may use
 * it or not, and looks for it only once the loop has turned many times.
 */
final class LoopAcceleration {
  /** A loop that sets no field this wide cannot count far. */
  private static final int COUNTER_BITS = 7;

  private final StateSpace space;

  private final List<StepRule> rules;
  private final List<Field> written;

  private @Nullable Relation relation;
  private long nextPursuit;

  private LoopAcceleration(StateSpace space, List<StepRule> rules, List<Field> written) {
    this.space = space;

    this.rules = rules;
    this.written = written;
  }

  /**
   * The accelerations that these rules may have, each under the step of its topmost rule: where
   * that one can fire, so can the whole loop.
   */
  static Map<Step, List<LoopAcceleration>> among(StateSpace space, List<? extends StepRule> all) {
    Map<Step, StepRule> byStep = new HashMap<>();
    for (StepRule rule : all) {
      byStep.put(rule.step(), rule);
    }
    Map<Step, List<LoopAcceleration>> accelerations = new HashMap<>();
    for (WeakTopologicalOrder.Loop loop : space.encoding.flow.loops) {
      List<StepRule> rules = new ArrayList<>();
      Set<Field> written = new LinkedHashSet<>();
      for (Step step : loop.steps()) {
        space.bdd.visit();
        StepRule rule = byStep.get(step);
        if (rule != null) {
          rules.add(rule);
          written.addAll(space.encoding.written(step));
        }
      }
      boolean counts = false;
      for (Field field : written) {
        counts |=
            field.width() >= Math.min(COUNTER_BITS, space.tuning.patience())
                && !field.equals(space.encoding.location(loop.thread()));
      }
      if (counts && rules.get(0).step().from() == loop.head()) {
        StepRule topmost = rules.get(0);
        for (StepRule rule : rules) {
          topmost = rule.top() < topmost.top() ? rule : topmost;
        }
        accelerations
            .computeIfAbsent(topmost.step(), first -> new ArrayList<>())
            .add(new LoopAcceleration(space, rules, List.copyOf(written)));
      }
    }
    return accelerations;
  }

  /** Null until it is finished. */
  @Nullable Relation relation() {
    return relation;
  }

  /** Goes on squaring, at a cost in proportion to what turning the loop has taken so far. */
  void pursue(long spent) {
    if (spent < nextPursuit) {
      return;
    }
    List<Relation> known = new ArrayList<>();
    List<Integer> key = new ArrayList<>();
    for (StepRule rule : rules) {
      Relation move = rule.known();
      known.add(move);
      key.addAll(List.of(rule.step().id(), move.diagram()));
    }
    long workLimit = spent / 2 + space.tuning.firstWorkLimit();
    relation =
        space
            .squarings
            .computeIfAbsent(key, first -> new LoopSquaring(space, known, written))
            .attempt(workLimit);
    nextPursuit = 2 * (spent + workLimit);
  }
}
