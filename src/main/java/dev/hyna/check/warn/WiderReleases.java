package dev.hyna.check.warn;

import dev.hyna.check.Violation;
import dev.hyna.flow.Taint;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Track;
import dev.hyna.policy.Vacuity;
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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private final SourceFacts.@Nullable Folding folding;
  private final Effort effort;
  private final Taint taint;
  private final List<Release> releases;

  private WiderReleases(Problem problem, List<Release> releases, Effort effort) {
    this.program = problem.program();
    this.folding = problem.facts().folding();
    this.effort = effort.suspicious();
    this.releases = releases;
    this.taint = Taint.ofSecrets(program, effort.budget);
  }

  static List<SourceDiagnostic> find(Problem problem, Effort effort) {
    List<Release> releases = new ArrayList<>();
    for (Step step : ConstantGuards.switchedOn(problem.program())) {
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Emit emit && emit.released()) {
          releases.add(new Release(step, emit));
        }
      }
    }
    if (releases.stream().allMatch(release -> release.emit().value() == null)) {
      return List.of();
    }
    WiderReleases search = new WiderReleases(problem, releases, effort);
    return Stream.concat(search.laundered().stream(), search.picked().stream()).toList();
  }

  /**
   * This is delimited release, after Sabelfeld and Myers. The variant keeps clean copies, which
   * hold what the variables would hold had no secret been overwritten with another, and releases
   * the expression over the copies. If that does not fix the real value, the real one tells more.
   */
  private List<SourceDiagnostic> laundered() {
    Map<Effect.Assign, Step> foreign = foreignWrites();
    Map<Variable, Step> overwritten = new LinkedHashMap<>();
    foreign.forEach((write, step) -> overwritten.putIfAbsent(write.target().variable(), step));
    Taint unclean = Taint.ofValues(program, overwritten::containsKey, effort.budget);
    List<Release> suspects =
        releases.stream()
            .filter(
                release ->
                    release.emit().value() != null && unclean.reaches(release.emit().value()))
            .toList();
    if (suspects.isEmpty()) {
      return List.of();
    }
    ProgramEdit edit = new ProgramEdit(program);
    CleanCopies copies = new CleanCopies(edit, unclean);
    edit.expand(effect -> foreign.containsKey(effect) ? List.of(effect) : copies.mirrored(effect));
    Map<Track, SourceDiagnostic> warnings = new LinkedHashMap<>();
    for (Release release : suspects) {
      Expr value = Objects.requireNonNull(release.emit().value());
      Variable real =
          edit.ghost(
              value.type().fitsLong() ? value.type() : Type.Range.signed(Long.SIZE),
              release.span());
      List<Effect> both = List.of(copies.emit(release.emit()), Effect.assign(real, value));
      edit.expand(release.step(), effect -> effect.equals(release.emit()) ? both : List.of(effect));
      Variable operand =
          overwritten.keySet().stream()
              .filter(unclean.of(value)::contains)
              .findFirst()
              .orElseThrow();
      warnings.put(
          Track.of(new Cell(real, 0)),
          launderedWarning(release, operand, Objects.requireNonNull(overwritten.get(operand))));
    }
    PolicyAutomaton fixed =
        PolicyAutomaton.demanding(Formula.Form.OD, List.copyOf(warnings.keySet()));
    return effort.check(edit.build(), List.of(fixed)).stream()
        .map(
            violation ->
                Objects.requireNonNull(
                    warnings.get(Objects.requireNonNull(violation.part()).builtInTrack())))
        .distinct()
        .toList();
  }

  /** The assignments that may put another secret into a variable that has a secret of its own. */
  private Map<Effect.Assign, Step> foreignWrites() {
    Map<Variable, Span> reads = new HashMap<>();
    for (Step step : program.steps().stream().filter(Step::readsSecret).toList()) {
      reads.put(Objects.requireNonNull(step.input()).variable(), step.origin().span());
    }
    // A front end takes an input into a variable of its own, and stores it from there.
    Map<Effect.Assign, Variable> stores = new HashMap<>();
    for (Step step : program.steps()) {
      taint.forEachAssignment(
          step,
          (assign, around) -> {
            if (assign.value() instanceof Expr.Load input
                && (step.origin().kind() == Origin.Kind.CONTROL
                    || step.origin().span().equals(reads.get(input.place().variable())))) {
              stores.put(assign, input.place().variable());
            }
          });
    }
    Map<Variable, Set<Variable>> inputs = new HashMap<>();
    stores.forEach(
        (store, input) ->
            inputs
                .computeIfAbsent(store.target().variable(), unused -> new HashSet<>())
                .add(input));
    Map<Effect.Assign, Step> foreign = new LinkedHashMap<>();
    for (Step step : program.steps()) {
      taint.forEachAssignment(
          step,
          (assign, around) -> {
            Variable target = assign.target().variable();
            if (stores.containsKey(assign)
                || !(program.arbitrary().contains(target)
                    || reads.containsKey(target)
                    || getsInput(target))) {
              return;
            }
            Set<Variable> own = new HashSet<>(inputs.getOrDefault(target, Set.of()));
            own.add(target);
            Set<Variable> sources = new HashSet<>(around);
            boolean isUpdate = sources.removeAll(own);
            List<Place> loads = new ArrayList<>();
            assign.value().forEachLoad(loads::add);
            isUpdate |= loads.removeIf(assign.target()::equals);
            // A variable without a label that began with an input may well go on as a sum or a
            // maximum.
            if (isUpdate && target.level() != Variable.Level.SECRET) {
              return;
            }
            loads.forEach(place -> sources.addAll(taint.of(new Expr.Load(place))));
            // The other elements of an array are other secrets, but a scalar is only itself.
            if (target.isArray() ? !sources.isEmpty() : !own.containsAll(sources)) {
              foreign.putIfAbsent(assign, step);
            }
          });
    }
    return foreign;
  }

  /**
   * Whether the source gives the variable a secret, which the program may have dropped as unused.
   */
  private boolean getsInput(Variable variable) {
    return folding != null
        && (variable.level() == Variable.Level.SECRET || folding.holdsInput(variable));
  }

  /** Rewrites expressions to read the clean copies. */
  private final class CleanCopies extends Rewriter {
    private final Map<Variable, Variable> copies = new HashMap<>();

    CleanCopies(ProgramEdit edit, Taint unclean) {
      for (Variable variable : program.variables().stream().filter(unclean::reaches).toList()) {
        Variable copy = edit.ghostOf(variable, variable.type(), variable.initial(0));
        copies.put(variable, copy);
        if (getsInput(variable) && !program.arbitrary().contains(variable)) {
          edit.makeArbitrary(copy);
        } else {
          edit.insertFirst(
              variable.cells().stream().map(cell -> copy(Place.of(cell))).toList(),
              new Origin(Origin.Kind.CONTROL, variable.span(), null));
        }
      }
    }

    @Override
    public Place rewrite(Place place) {
      return new Place(copies.getOrDefault(place.variable(), place.variable()), place.index());
    }

    List<Effect> mirrored(Effect effect) {
      Place target = Effects.targetOf(effect);
      if (target == null || !copies.containsKey(target.variable())) {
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
    Map<Effect.Emit, String> names = new HashMap<>();
    Set<Effect.Emit> all = releases.stream().map(Release::emit).collect(Collectors.toSet());
    for (Release release : releases) {
      Effect.Emit emit = release.emit();
      if (!taint.secretTests(release.step()).isEmpty()
          && all.stream()
              .anyMatch(other -> other.name().equals(emit.name()) && !other.equals(emit))) {
        names.putIfAbsent(emit, emit.name() + " " + names.size());
      }
    }
    if (names.isEmpty()) {
      return List.of();
    }
    ProgramEdit edit = new ProgramEdit(program);
    Map<Integer, Release> byStep = new HashMap<>();
    for (Release release : releases) {
      Effect.Emit emit = release.emit();
      Effect renamed = new Effect.Emit(names.getOrDefault(emit, emit.name()), emit.value());
      edit.expand(
          release.step(), effect -> effect.equals(emit) ? List.of(renamed) : List.of(effect));
      byStep.put(release.step().id(), release);
    }
    List<SourceDiagnostic> warnings = new ArrayList<>();
    PolicyAutomaton actionsRule =
        new PolicyAutomaton(
            "releases", true, List.of(new Hypernode(0, "main", List.of(), List.of(), null)), null);
    for (Violation violation : effort.check(edit.build(), List.of(actionsRule))) {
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

  private SourceDiagnostic launderedWarning(Release release, Variable overwritten, Step write) {
    String element = program.notation().name(new Cell(overwritten, 0));
    String operand = overwritten.isArray() ? element.replaceFirst("(\\[\\w+])+$", "") : element;
    return SourceDiagnostic.warning(
            Vacuity.WIDER_RELEASE,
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
                Vacuity.WIDER_RELEASE,
                "a secret picks which release runs, so the released value tells more than its expression says",
                one.span())
            .withLabel(test.origin().span(), "this depends on a secret")
            .withHelp("release the condition first, or release one expression that includes it");
    return other.span().equals(one.span())
        ? warning
        : warning.withLabel(other.span(), "or this one runs");
  }
}
