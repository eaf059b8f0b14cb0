package dev.hyna.check.warn;

import dev.hyna.check.Violation;
import dev.hyna.flow.ErrorChecks;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.policy.Formula;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks the usual engines whether a step can fail, where the data is too wide for sets of worlds.
 *
 * <p>The engines look for leaks. So each step gets a twin that ends the run, and that leaks a
 * secret bit just where the step would fail.
 */
final class FailureAsLeak {
  private final ProgramEdit edit;
  private final Predicate<RunError> counts;
  private final Variable bit;
  private final Variable shown;
  private final Variable failed;

  private FailureAsLeak(Program program, Predicate<RunError> counts, Span span) {
    this.edit = new ProgramEdit(program);
    this.counts = counts;
    this.bit = edit.ghost(Type.bool(), span);
    this.shown = edit.ghost(Type.Range.of(0, 2), span);
    this.failed = edit.ghost(Type.bool(), span);
    edit.makeArbitrary(bit);
  }

  /**
   * A run, not always a shortest one, that ends in such an error of such a step; null if none does.
   *
   * @param program a {@link ControlSlice}, which has no outputs or releases
   * @throws GaveUp if no engine decides it within its work
   */
  static @Nullable Execution find(
      Program program, Predicate<Step> steps, Predicate<RunError> errors, Effort effort) {
    List<Step> asked = program.steps().stream().filter(steps.and(Step::canFail)).toList();
    return asked.isEmpty()
        ? null
        : new FailureAsLeak(program, errors, asked.get(0).origin().span()).find(asked, effort);
  }

  private @Nullable Execution find(List<Step> asked, Effort effort) {
    Map<Step, Step> originals = new HashMap<>();
    for (Step step : asked) {
      originals.put(addTwin(step, step.guard(), step.effects()), step);
      if (step.guard().canFail()) {
        originals.put(addTwin(step, Expr.of(true), ErrorChecks.of(step.guard())), step);
      }
    }
    PolicyAutomaton policy =
        PolicyAutomaton.demanding(Formula.Form.OD, List.of(Track.of(new Cell(shown, 0))));
    List<Violation> leaks = effort.suspicious().check(edit.build(), List.of(policy));
    if (leaks.isEmpty()) {
      return null;
    }
    // Under `od` both runs have shown the bit, so either will do.
    Run leaking = leaks.get(0).runs().get(0).run();
    Move twin = leaking.moves().get(leaking.moves().size() - 1);
    Step step = Objects.requireNonNull(originals.get(twin.step()));
    List<Move> moves = new ArrayList<>(leaking.moves());
    moves.add(twin.input() == null ? ControlSlice.plainMove(step) : new Move(step, twin.input()));
    return new Run(leaking.initial(), moves).replayIn(edit.source);
  }

  private Step addTwin(Step step, Expr guard, List<Effect> effects) {
    List<Effect> twin = new ArrayList<>(leaking(effects));
    twin.add(new Effect.Exit());
    return edit.addStep(step.thread(), step.from(), ThreadGraph.IDLE, guard, twin, step.origin());
  }

  /** The effects, up to the first error, which does not end the run. */
  private List<Effect> leaking(List<Effect> effects) {
    List<Effect> result = new ArrayList<>();
    for (Effect effect : effects) {
      Place target = Effects.targetOf(effect);
      List<Effect> checks =
          new ArrayList<>(target == null ? List.of() : ErrorChecks.of(new Expr.Load(target)));
      Effects.operandsOf(effect).forEach(operand -> checks.addAll(ErrorChecks.of(operand)));
      result.addAll(leaking(checks));
      Effect skippable = effect;
      if (effect instanceof Effect.Read read) {
        Variable value = edit.ghost(read.target().variable().type(), bit.span());
        result.add(new Effect.Read(Place.of(value)));
        skippable = new Effect.Assign(read.target(), Expr.load(value), null);
      }
      result.add(new Effect.If(Expr.load(failed), List.of(), leaking(skippable), null));
    }
    return result;
  }

  private List<Effect> leaking(Effect effect) {
    if (effect instanceof Effect.If branch) {
      return List.of(
          new Effect.If(
              branch.condition(), leaking(branch.then()), leaking(branch.otherwise()), null));
    } else if (effect instanceof Effect.Check check) {
      Expr letter =
          counts.test(check.error())
              ? Expr.conditional(Expr.load(bit), Expr.of(1), Expr.of(2))
              : Expr.of(0);
      List<Effect> failure =
          List.of(Effect.assign(failed, Expr.of(true)), Effect.assign(shown, letter));
      return List.of(new Effect.If(check.condition(), List.of(), failure, null));
    }
    return List.of(effect);
  }
}
