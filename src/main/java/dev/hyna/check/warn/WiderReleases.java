package dev.hyna.check.warn;

import dev.hyna.check.Violation;
import dev.hyna.flow.Taint;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hollow;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the releases that tell more than their expression says. {@link Taint} names the suspects,
 * and the check of a variant of the program decides.
 */
final class WiderReleases {
  private record Release(Step step, Effect.Emit emit) {
    Span span() {
      return step.origin().span();
    }
  }

  private final Program program;
  private final Effort effort;
  private final Taint taint;
  private final List<Release> releases;

  private WiderReleases(Program program, List<Release> releases, Effort effort) {
    this.program = program;
    this.effort = effort.suspicious();
    this.releases = releases;
    this.taint = new Taint(program, effort.budget);
  }

  static List<SourceDiagnostic> find(Program program, Effort effort) {
    List<Release> releases = new ArrayList<>();
    for (Step step : ConstantGuards.switchedOn(program)) {
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Emit emit && emit.released()) {
          releases.add(new Release(step, emit));
        }
      }
    }
    if (releases.stream().allMatch(release -> release.emit().value() == null)) {
      return List.of();
    }
    WiderReleases search = new WiderReleases(program, releases, effort);
    return Stream.concat(search.laundered().stream(), search.picked().stream()).toList();
  }

  /**
   * This is delimited release, after Sabelfeld and Myers. The variant keeps a clean copy of each
   * suspect operand, which no other secret is written to, and releases the expression over the
   * copies. If that does not fix the value of the real expression, the real one tells more.
   */
  private List<SourceDiagnostic> laundered() {
    Map<Effect, Step> foreign = foreignWrites();
    Map<Variable, Step> overwritten = new LinkedHashMap<>();
    foreign.forEach(
        (write, step) ->
            overwritten.putIfAbsent(
                Objects.requireNonNull(Effects.targetOf(write)).variable(), step));
    ProgramEdit edit = new ProgramEdit(program);
    CleanCopies copies = new CleanCopies(edit, foreign.keySet());
    Map<Part, SourceDiagnostic> suspects = new LinkedHashMap<>();
    for (Release release : releases) {
      Expr value = release.emit().value();
      List<Variable> operands = new ArrayList<>();
      if (value != null) {
        value.forEachLoad(place -> operands.add(place.variable()));
      }
      operands.retainAll(overwritten.keySet());
      if (value != null && !operands.isEmpty()) {
        operands.forEach(copies::keep);
        Type type = value.type().fitsLong() ? value.type() : Type.Range.signed(Long.SIZE);
        Variable real = edit.ghost(type, release.span());
        List<Effect> both = List.of(copies.emit(release.emit()), Effect.assign(real, value));
        edit.expand(
            release.step(), effect -> effect.equals(release.emit()) ? both : List.of(effect));
        suspects.put(
            Part.of(
                new Formula.Determinism(Formula.Form.OD, Track.of(new Cell(real, 0))),
                real.name(),
                null),
            launderedWarning(
                release,
                operands.get(0),
                Objects.requireNonNull(overwritten.get(operands.get(0)))));
      }
    }
    if (suspects.isEmpty()) {
      return List.of();
    }
    edit.expand(copies::mirrored);
    return check(edit.build(), List.copyOf(suspects.keySet())).stream()
        .map(violation -> Objects.requireNonNull(suspects.get(violation.part())))
        .distinct()
        .toList();
  }

  /** The assignments that may put another secret into a variable that has a secret of its own. */
  private Map<Effect, Step> foreignWrites() {
    Set<Variable> owners = new HashSet<>(program.arbitrary());
    program.steps().stream()
        .map(Step::input)
        .filter(Objects::nonNull)
        .forEach(place -> owners.add(place.variable()));
    owners.removeIf(variable -> variable.level() != Variable.Level.SECRET);
    Map<Effect, Step> foreign = new LinkedHashMap<>();
    for (Step step : program.steps()) {
      taint.forEachAssignment(
          step,
          (assign, around) -> {
            Variable target = assign.target().variable();
            Set<Variable> sources = new HashSet<>(around);
            sources.remove(target);
            assign
                .value()
                .forEachLoad(
                    place -> {
                      if (!place.equals(assign.target())) {
                        sources.addAll(taint.of(new Expr.Load(place)));
                      }
                    });
            // The other elements of an array are other secrets, but a scalar is only itself.
            sources.removeIf(source -> source.equals(target) && !target.isArray());
            Place input = step.input();
            boolean storesInput = input != null && assign.value().equals(new Expr.Load(input));
            if (owners.contains(target) && !sources.isEmpty() && !storesInput) {
              foreign.putIfAbsent(assign, step);
            }
          });
    }
    return foreign;
  }

  /** Rewrites expressions to read the clean copies. */
  private static final class CleanCopies extends Rewriter {
    private final ProgramEdit edit;
    private final Set<Effect> foreign;
    private final Map<Variable, Variable> copies = new HashMap<>();

    CleanCopies(ProgramEdit edit, Set<Effect> foreign) {
      this.edit = edit;
      this.foreign = foreign;
    }

    void keep(Variable secret) {
      if (!copies.containsKey(secret)) {
        copies.put(secret, edit.ghostOf(secret, secret.type(), secret.initial(0)));
        edit.insertFirst(
            secret.cells().stream().map(cell -> copy(Place.of(cell))).toList(),
            new Origin(Origin.Kind.CONTROL, secret.span(), null));
      }
    }

    @Override
    public Place rewrite(Place place) {
      return new Place(copies.getOrDefault(place.variable(), place.variable()), place.index());
    }

    List<Effect> mirrored(Effect effect) {
      Place target = Effects.targetOf(effect);
      if (target == null || !copies.containsKey(target.variable()) || foreign.contains(effect)) {
        return List.of(effect);
      }
      return effect instanceof Effect.Assign assign
          ? List.of(assign(assign), effect)
          : List.of(effect, copy(target));
    }

    private Effect copy(Place place) {
      return new Effect.Assign(rewrite(place), new Expr.Load(place), null);
    }
  }

  /**
   * The variant gives each suspect expression an action of its own. If the next action then depends
   * on more than the history, a secret picks the expression.
   */
  private List<SourceDiagnostic> picked() {
    Map<String, Set<Optional<Expr>>> values = new HashMap<>();
    for (Release release : releases) {
      values
          .computeIfAbsent(release.emit().name(), unused -> new HashSet<>())
          .add(Optional.ofNullable(release.emit().value()));
    }
    ProgramEdit edit = new ProgramEdit(program);
    Map<Effect.Emit, String> names = new HashMap<>();
    for (Release release : releases) {
      Effect.Emit emit = release.emit();
      if (values.getOrDefault(emit.name(), Set.of()).size() > 1
          && !taint.secretTests(release.step()).isEmpty()) {
        names.putIfAbsent(emit, emit.name() + " " + names.size());
      }
    }
    if (names.isEmpty()) {
      return List.of();
    }
    Map<Integer, Release> byStep = new HashMap<>();
    for (Release release : releases) {
      Effect.Emit emit = release.emit();
      Effect renamed = new Effect.Emit(names.getOrDefault(emit, emit.name()), emit.value());
      edit.expand(
          release.step(), effect -> effect.equals(emit) ? List.of(renamed) : List.of(effect));
      byStep.put(release.step().id(), release);
    }
    List<SourceDiagnostic> warnings = new ArrayList<>();
    for (Violation violation : check(edit.build(), List.of())) {
      List<Release> pair =
          violation.runs().stream()
              .map(witness -> witness.run().moves())
              .filter(
                  moves ->
                      moves.stream().filter(move -> move.step().acts()).count()
                          > violation.history().size())
              .map(moves -> byStep.get(moves.get(moves.size() - 1).step().id()))
              .filter(Objects::nonNull)
              .sorted(Comparator.comparingInt(release -> release.step().id()))
              .toList();
      // Actions of different names are the business of `actions deterministic`.
      if (pair.size() == 2 && pair.get(0).emit().name().equals(pair.get(1).emit().name())) {
        pair.stream()
            .flatMap(release -> taint.secretTests(release.step()).stream())
            .findFirst()
            .ifPresent(test -> warnings.add(pickedWarning(pair.get(0), pair.get(1), test)));
      }
    }
    return warnings;
  }

  /** Checks the parts, or where there are none, the actions rule. */
  private List<Violation> check(Program variant, List<Part> parts) {
    Hypernode node = new Hypernode(0, "main", parts, List.of(), null);
    return effort.check(
        variant, List.of(new PolicyAutomaton("releases", parts.isEmpty(), List.of(node), null)));
  }

  private static SourceDiagnostic launderedWarning(Release release, Variable operand, Step write) {
    return SourceDiagnostic.warning(
            Hollow.WIDER_RELEASE,
            "this release tells more than its expression says, since `"
                + operand
                + "` is overwritten with another secret",
            release.span())
        .withLabel(write.origin().span(), "`" + operand + "` is overwritten here")
        .withHelp("release first, or compute in a variable that has no secret of its own");
  }

  private static SourceDiagnostic pickedWarning(Release one, Release other, Step test) {
    SourceDiagnostic warning =
        SourceDiagnostic.warning(
                Hollow.WIDER_RELEASE,
                "a secret picks which release runs, so the released value tells more than its expression says",
                one.span())
            .withLabel(test.origin().span(), "this depends on a secret")
            .withHelp("release the condition first, or release one expression that includes it");
    return other.span().equals(one.span())
        ? warning
        : warning.withLabel(other.span(), "or this one runs");
  }
}
