package dev.hyna.check.warn;

import dev.hyna.policy.Hollow;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds out whether any run reads a secret value: the one that a secret variable starts with, or
 * one that was read into it. An assignment replaces that value by an ordinary one.
 */
final class UnreadSecrets implements Probes.Search {
  private static final Object READ = "a secret is read";

  private final ProgramEdit edit;
  private final Probes probes;

  /** For each secret that can hold an ordinary value, which elements hold a secret one now. */
  private final Map<Variable, Variable> fresh = new HashMap<>();

  UnreadSecrets(Probes probes) {
    this.probes = probes;
    this.edit = probes.edit;
    Program program = edit.source;
    // A secret that nothing writes keeps its value. If that is fixed, another warning says so.
    for (Step step : program.steps()) {
      Effects.forEachTarget(
          step.effects(),
          place -> {
            if (place.variable().level() == Variable.Level.SECRET) {
              fresh.computeIfAbsent(
                  place.variable(),
                  secret ->
                      edit.ghostOf(
                          secret, Type.bool(), Value.of(program.arbitrary().contains(secret))));
            }
          });
    }
    for (Step step : program.steps()) {
      if (!fresh.isEmpty()) {
        edit.expand(step, this::tracked);
      }
      List<Expr> operands = new ArrayList<>();
      Effects.walk(step.effects(), effect -> operands.addAll(Effects.operandsOf(effect)));
      addProbe(step, Expr.of(true), List.of(step.guard()));
      addProbe(step, step.guard(), operands);
    }
  }

  @Override
  public List<SourceDiagnostic> warnings() {
    if (probes.hasHappened(READ)) {
      return List.of();
    }
    Program program = edit.source;
    List<Variable> secrets =
        program.variables().stream()
            .filter(variable -> variable.level() == Variable.Level.SECRET)
            .toList();

    Optional<Span> place =
        Stream.of(secrets, program.globals())
            .flatMap(variables -> variables.stream().map(Variable::span))
            .findFirst()
            .or(() -> program.steps().stream().map(step -> step.origin().span()).findFirst());
    return place
        .map(span -> Hollow.noSecret(secrets.stream().map(Variable::name).toList(), span))
        .stream()
        .toList();
  }

  private List<Effect> tracked(Effect effect) {
    Place target = Effects.targetOf(effect);
    Variable flags = target == null ? null : fresh.get(target.variable());
    if (target == null || flags == null) {
      return List.of(effect);
    }
    Expr isInput = Expr.of(effect instanceof Effect.Read);
    return List.of(new Effect.Assign(new Place(flags, target.index()), isInput, null), effect);
  }

  /** An element at an index that is computed counts as read if it might be the one. */
  private void addProbe(Step step, Expr guard, List<Expr> evaluated) {
    BitSet loaded = new BitSet();
    evaluated.forEach(expr -> loaded.or(expr.loadedCells()));
    Set<Effect> marks = new LinkedHashSet<>();
    for (Cell cell : loaded.stream().mapToObj(edit.source::cell).toList()) {
      Variable flags = fresh.get(cell.variable());
      if (flags != null) {
        marks.add(probes.mark(READ, new Expr.Load(Place.of(new Cell(flags, cell.element())))));
      } else if (cell.variable().level() == Variable.Level.SECRET) {
        marks.add(probes.mark(READ));
      }
    }
    if (!marks.isEmpty()) {
      probes.add(READ, step, step.from(), guard, List.copyOf(marks));
    }
  }
}
