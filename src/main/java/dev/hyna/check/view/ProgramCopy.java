package dev.hyna.check.view;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Builds a variant of a program. Its first variables, locations and steps are those of the
 * original, under the same numbers, so a run of the variant is easily made one of the original.
 */
public final class ProgramCopy {
  private final Program original;
  private final ProgramBuilder builder;
  private final List<ProgramBuilder.ThreadBuilder> threads = new ArrayList<>();

  public ProgramCopy(Program original) {
    this.original = original;
    this.builder = ProgramBuilder.withVariablesOf(original);
    original.arbitrary().forEach(builder::makeArbitrary);
    for (ThreadGraph graph : original.threads()) {
      ProgramBuilder.ThreadBuilder thread = builder.thread(graph.name());
      for (int location = 1; location < graph.locations(); location++) {
        thread.newLocation();
      }
      thread.setEntry(graph.entry());
      threads.add(thread);
    }
  }

  public ProgramBuilder builder() {
    return builder;
  }

  public ProgramBuilder.ThreadBuilder main() {
    return threads.get(0);
  }

  /** An unlabelled variable that reports leave out. */
  public Variable temporary(String name, Type type, Span span) {
    return builder.scalar(
        name, type, Variable.Level.NEITHER, Variable.Role.TEMPORARY, type.defaultValue(), span);
  }

  /** Call it for each step of the original, in order, before any step is added. */
  public void copy(Step step, int to, List<Effect> effects) {
    copy(step, step.guard(), to, effects);
  }

  public void copy(Step step, Expr guard, int to, List<Effect> effects) {
    threads.get(step.thread()).step(step.from(), to, guard, effects, step.origin());
  }

  public Program build() {
    return builder.build(original.names());
  }

  public static Effect assign(Variable scalar, Expr value) {
    return new Effect.Assign(Place.of(scalar), value, null);
  }

  /** The same run in another variant, short of the steps that this one lacks. */
  public static Execution replay(Run run, Program variant) {
    Map<Cell, Value> chosen = new HashMap<>();
    variant.arbitrary().stream()
        .filter(run.initial().program().arbitrary()::contains)
        .flatMap(variable -> variable.cells().stream())
        .forEach(cell -> chosen.put(cell, run.initial().value(cell)));
    List<Move> moves =
        run.moves().stream()
            .filter(move -> move.step().id() < variant.steps().size())
            .map(move -> new Move(variant.steps().get(move.step().id()), move.input()))
            .toList();
    World initial = World.initial(variant, variant.starts().get(0), chosen);
    return Objects.requireNonNull(
        new Interpreter(variant).replay(new Run(initial, moves)), "the replay in a variant");
  }

  /** The policy that demands this of every track, and nothing of the actions. */
  public static PolicyAutomaton policy(Formula.Form form, List<? extends Track> tracks) {
    List<Part> parts =
        tracks.stream()
            .map(track -> Part.of(new Formula.Determinism(form, track), track.toString(), null))
            .toList();
    return new PolicyAutomaton(
        "variant", false, List.of(new Hypernode(0, "main", parts, List.of(), null)), null);
  }
}
