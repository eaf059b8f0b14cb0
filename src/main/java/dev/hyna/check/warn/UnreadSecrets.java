package dev.hyna.check.warn;

import dev.hyna.check.Warning;
import dev.hyna.flow.Taint;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds out whether runs read a secret value: the one that a secret variable starts with, or one
 * that was read into it. An assignment replaces that value by an ordinary one.
 */
final class UnreadSecrets implements Probes.Search {
  private static final Object ANY = "some secret is read";

  private final Program program;
  private final Probes probes;

  /** For each secret that can hold an ordinary value, which elements hold a secret one now. */
  private final Map<Variable, Variable> fresh = new HashMap<>();

  /** The secrets that only ever get constants, and so are watched one by one, with such a write. */
  private final Map<Variable, Span> fixed = new LinkedHashMap<>();

  /** For each secret that some step loads, the first such step. */
  private final Map<Variable, Span> uses = new LinkedHashMap<>();

  UnreadSecrets(Probes probes) {
    this.probes = probes;
    this.program = probes.edit.source;
    // A secret that nothing writes keeps its value. If that is fixed, another warning says so.
    Set<Variable> computed = new HashSet<>();
    for (Step step : program.steps()) {
      Effects.walk(
          step.effects(),
          effect -> {
            Place target = Effects.targetOf(effect);
            if (target != null && target.variable().level() == Variable.Level.SECRET) {
              Value isInput = Value.of(program.arbitrary().contains(target.variable()));
              fresh.computeIfAbsent(
                  target.variable(), secret -> probes.edit.ghostOf(secret, Type.bool(), isInput));
              fixed.putIfAbsent(target.variable(), step.origin().span());
              if (!(effect instanceof Effect.Assign assign
                  && assign.value() instanceof Expr.Constant)) {
                computed.add(target.variable());
              }
            }
          });
    }
    fixed
        .keySet()
        .removeIf(secret -> computed.contains(secret) || !program.arbitrary().contains(secret));
    if (!fixed.isEmpty()) {
      // Constants that are assigned under a test of another secret are computed from that.
      Taint taint = Taint.ofSecrets(program, probes.budget);
      fixed
          .keySet()
          .removeIf(secret -> taint.of(new Expr.Load(Place.of(new Cell(secret, 0)))).size() > 1);
    }
    if (!fresh.isEmpty()) {
      probes.edit.expand(this::tracked);
    }
    for (Step step : program.steps()) {
      List<Expr> operands = new ArrayList<>();
      Effects.walk(step.effects(), effect -> operands.addAll(Effects.operandsOf(effect)));
      addProbes(step, Expr.of(true), List.of(step.guard()));
      addProbes(step, step.guard(), operands);
    }
  }

  @Override
  public List<SourceDiagnostic> warnings() {
    return probes.hasHappened(ANY) ? overwritten() : noSecret().stream().toList();
  }

  private Optional<SourceDiagnostic> noSecret() {
    List<Variable> secrets =
        program.variables().stream()
            .filter(variable -> variable.level() == Variable.Level.SECRET)
            .toList();
    Optional<Span> deadUse =
        uses.keySet().stream()
            .filter(secret -> !fresh.containsKey(secret))
            .map(uses::get)
            .findFirst();
    return Stream.concat(
            Stream.concat(secrets.stream(), program.globals().stream()).map(Variable::span),
            program.steps().stream().map(step -> step.origin().span()))
        .findFirst()
        .map(span -> Vacuity.noSecret(secrets.stream().map(Variable::name).toList(), span))
        .map(
            warning ->
                deadUse
                    .map(use -> warning.withLabel(use, "no run gets to this use"))
                    .orElse(warning));
  }

  /**
   * A secret that is merely unused, or that holds what is computed from others, gets no warning.
   */
  private List<SourceDiagnostic> overwritten() {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    fixed.forEach(
        (secret, write) -> {
          if (uses.containsKey(secret) && !probes.hasHappened(secret)) {
            warnings.add(overwritten(secret.name(), write));
          }
        });
    return warnings;
  }

  static SourceDiagnostic overwritten(String secret, Span write) {
    return SourceDiagnostic.warning(
            Warning.FIXED_SECRET,
            "the secret `"
                + secret
                + "` is overwritten with a constant before any run reads it, so showing it counts as no leak",
            write)
        .withHelp("drop the assignment, so that it keeps any value that it may have");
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
  private void addProbes(Step step, Expr guard, List<Expr> evaluated) {
    BitSet loaded = new BitSet();
    evaluated.forEach(expr -> loaded.or(expr.loadedCells()));
    Map<Object, Set<Effect>> marks = new LinkedHashMap<>();
    for (Cell cell : loaded.stream().mapToObj(program::cell).toList()) {
      Variable variable = cell.variable();
      if (variable.level() == Variable.Level.SECRET) {
        uses.putIfAbsent(variable, step.origin().span());
        Variable flags = fresh.get(variable);
        Expr isFresh =
            flags == null
                ? Expr.of(true)
                : new Expr.Load(Place.of(new Cell(flags, cell.element())));
        for (Object event : fixed.containsKey(variable) ? List.of(ANY, variable) : List.of(ANY)) {
          marks
              .computeIfAbsent(event, unused -> new LinkedHashSet<>())
              .add(probes.mark(event, isFresh));
        }
      }
    }
    marks.forEach(
        (event, effects) -> probes.add(event, step, step.from(), guard, List.copyOf(effects)));
  }
}
