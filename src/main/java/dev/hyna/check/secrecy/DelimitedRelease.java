package dev.hyna.check.secrecy;

import dev.hyna.check.Violation;
import dev.hyna.flow.ErrorChecks;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sabelfeld and Myers's delimited release, reduced to noninterference: a variant of the program
 * releases at its start what each {@code declassify} expression is worth there, and releases
 * nothing at the statements themselves.
 */
final class DelimitedRelease {
  private DelimitedRelease() {}

  /** The steps that read the {@code input} variables, before the first statement. */
  private static List<Step> inputs(Program program) {
    ThreadGraph main = program.threads().get(0);
    List<Step> inputs = new ArrayList<>();
    for (List<Step> next = main.stepsFrom(main.entry()); next.size() == 1; ) {
      Step step = next.get(0);
      Place input = step.input();
      if (input == null || !step.acts() || !step.origin().span().equals(input.variable().span())) {
        break;
      }
      inputs.add(step);
      next = main.stepsFrom(step.to());
    }
    return inputs;
  }

  private static @Nullable Expr released(Effect effect) {
    return effect instanceof Effect.Emit emit && emit.name().equals(Action.DECLASSIFY)
        ? emit.value()
        : null;
  }

  private static Stream<Expr> released(Step step) {
    return step.effects().stream().map(DelimitedRelease::released).filter(Objects::nonNull);
  }

  /** A release whose expression has no value in the initial state; null if there is none. */
  static @Nullable Step unfitRelease(Program program) {
    BitSet unfit =
        Variable.cellsOf(
            program.variables().stream()
                .filter(variable -> variable.role() != Variable.Role.GLOBAL)
                .toList());
    // A constant table is no global, but nothing writes it.
    BitSet written = new BitSet();
    program
        .steps()
        .forEach(step -> Effects.forEachTarget(step.effects(), place -> place.addTo(written)));
    unfit.and(written);
    List<Step> inputs = inputs(program);
    for (Step step : program.steps()) {
      Place input = step.input();
      if (input != null && !inputs.contains(step)) {
        input.addTo(unfit);
      }
    }
    return program.steps().stream()
        .filter(step -> released(step).anyMatch(expr -> expr.loadedCells().intersects(unfit)))
        .findFirst()
        .orElse(null);
  }

  static @Nullable DefinitionBreach refute(Program program, VariantChecker checker, Budget budget) {
    Program variant = variant(program);
    Violation violation = checker.refute(variant, PolicyAutomaton.defaultFor(variant), budget);
    if (violation == null) {
      return null;
    }
    List<Execution> runs =
        violation.runs().stream().map(run -> run.run().replayIn(variant)).toList();
    Track track = violation.part() == null ? null : violation.part().builtInTrack();
    int slice = violation.history().size();
    List<List<?>> words = new ArrayList<>();
    for (Execution run : runs) {
      words.add(
          track == null ? run.actions().stream().skip(slice).toList() : run.word(track, slice));
    }
    int place = DefinitionBreach.firstDifference(words.get(0), words.get(1));
    String subject = track == null ? "the next action" : "`" + track + "`";
    boolean releases = variant.steps().size() > program.steps().size();
    return DefinitionBreach.ofPair(
        subject
            + (releases
                ? " differs between runs in which each released expression starts with the same value"
                : " differs between two runs, and nothing is released"),
        runs.stream().map(run -> run.run().replayIn(program)).toList(),
        runs.stream().map(run -> position(run, track, slice, place, program)).toList(),
        track == null
            ? words.stream()
                .map(word -> subject + " is " + DefinitionBreach.spell(word, place))
                .toList()
            : DefinitionBreach.clauses(
                track,
                runs.stream().map(run -> run.word(track, slice)).toList(),
                program.notation()),
        releases
            ? "only what the expression is worth at the start may be learned, so do not change its variables before the release"
            : "without `declassify`, this is `noninterference`, whose finding tells more");
  }

  /** The transition of the original that makes this letter of the slice; -1 if none does. */
  private static int position(
      Execution run, @Nullable Track track, int slice, int place, Program original) {
    int start = run.segmentStart(slice);
    int letters = track instanceof Track.Cells ? 1 : 0;
    int found = place < letters ? start - 1 : -1;
    for (int at = start; at < run.transitions().size() && found < 0; at++) {
      Transition transition = run.transitions().get(at);
      boolean adds = track == null ? transition.action() != null : transition.letter(track) != null;
      found = adds && letters++ == place ? at : -1;
    }
    return (int)
            run.transitions().stream()
                .limit(found + 1L)
                .filter(transition -> transition.step().id() < original.steps().size())
                .count()
        - 1;
  }

  private static Program variant(Program program) {
    List<Step> inputs = inputs(program);
    Step lastInput = inputs.isEmpty() ? null : inputs.get(inputs.size() - 1);
    Map<Expr, Origin> hatches = new LinkedHashMap<>();
    for (Step step : program.steps()) {
      released(step)
          .flatMap(DelimitedRelease::total)
          .forEach(expr -> hatches.putIfAbsent(expr, step.origin()));
    }
    if (hatches.isEmpty()) {
      return program;
    }
    ProgramEdit edit = new ProgramEdit(program);
    edit.expand(effect -> released(effect) == null ? List.of(effect) : List.of());
    List<Expr> inOrder = List.copyOf(hatches.keySet());
    for (int i = inOrder.size() - 1; i >= 0; i--) {
      List<Effect> release = List.of(new Effect.Emit(Action.DECLASSIFY, inOrder.get(i)));
      Origin origin = Objects.requireNonNull(hatches.get(inOrder.get(i)));
      if (lastInput == null) {
        edit.insertFirst(release, origin);
      } else {
        edit.insertAfter(lastInput, release, origin);
      }
    }
    return edit.build();
  }

  /** Expressions that tell as much, and cause no run error: whether it has a value, and which. */
  private static Stream<Expr> total(Expr expr) {
    Expr defined = passes(ErrorChecks.of(expr));
    return expr.canFail()
        ? Stream.of(defined, Expr.conditional(defined, expr, Expr.of(expr.type().defaultValue())))
        : Stream.of(expr);
  }

  private static Expr passes(List<Effect> checks) {
    return checks.stream()
        .map(
            check ->
                check instanceof Effect.If branch
                    ? Expr.conditional(
                        branch.condition(), passes(branch.then()), passes(branch.otherwise()))
                    : ((Effect.Check) check).condition())
        .reduce(Expr.of(true), Expr::and);
  }
}
