package dev.hyna.check.driver;

import dev.hyna.check.EngineChoice;
import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.Statistics;
import dev.hyna.check.Undecided;
import dev.hyna.check.Violation;
import dev.hyna.check.Warning;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the races of {@link Engines} in turn, and keeps account of what is settled. Each race is
 * asked only what the earlier ones left open, and all share the reduced program. A property that no
 * engine settles is undecided, so a gap in the list of engines cannot give a wrong {@code holds}.
 */
final class Portfolio {
  /** A violation, with the attempt whose reduced program its runs belong to. */
  record Found(Violation violation, Attempt attempt) {}

  private final Question whole;
  private final Pacing pacing;
  private final Budget budget;
  private final Map<List<Track>, Reduction> reductions = new HashMap<>();
  private final List<Property> open;
  private final Map<Question.Key, Found> found = new LinkedHashMap<>();

  /** For an open property, why the last race about it did not settle it. */
  private final Map<Question.Key, List<Undecided>> reasons = new HashMap<>();

  private Attempt search;
  private @Nullable String missingSolver;
  private @Nullable GaveUp lastFailure;
  private Statistics statistics = Statistics.NONE;

  Portfolio(Question whole, Pacing pacing, Budget budget) {
    this.whole = whole;
    this.pacing = pacing;
    this.budget = budget;
    this.open = new ArrayList<>(whole.properties());
    this.search =
        new Attempt(Reduction.none(whole.program()), new Evidence(whole), Budget.outOfWork());
  }

  void run() {
    try {
      Program reduced =
          reduce(
                  ask(
                      open.stream()
                          .filter(property -> property.preserved() == Property.Preserved.WORDS)
                          .toList()))
              .program();
      for (List<EngineRace.Entry> entries :
          new Engines(reduced, pacing).races(whole.options().engine())) {
        List<Property> asked =
            open.stream().filter(entries.get(entries.size() - 1).engine()::handles).toList();
        if (!asked.isEmpty()
            && !(isRefuted()
                && (whole.firstOnly() || refutable(asked, whole.program()).isEmpty()))) {
          budget.poll();
          race(entries, ask(asked));
        }
      }
    } catch (GaveUp e) {
      giveUp(e);
    } catch (OutOfMemoryError e) {
      giveUp(budget.outOfMemory());
    }
  }

  private void giveUp(GaveUp failure) {
    open.forEach(
        property ->
            reasons.putIfAbsent(
                whole.keyOf(property), List.of(new Undecided(null, failure.reason()))));
  }

  private void race(List<EngineRace.Entry> entries, Question question) {
    boolean isAuto = whole.options().engine() == EngineChoice.AUTO;
    EngineRace race =
        new EngineRace(question, isAuto ? pacing.patience() : EngineRace.Entry.NO_LIMIT, budget);
    for (EngineRace.Entry entry : entries) {
      if (question.properties().stream().allMatch(entry.engine()::handles)) {
        race.enter(entry, reduce(question).fusedUpTo(entry.engine().widestFusedValue(), budget));
      }
    }
    List<Attempt> attempts = race.run(isRefuted());
    Attempt best = Collections.min(attempts, Comparator.comparingInt(Portfolio::rank));
    attempts.forEach(attempt -> gather(attempt, attempt.isComplete()));
    for (Attempt attempt : attempts) {
      GaveUp failure = attempt.failure();
      if (isAuto && failure != null && failure.why() == GaveUp.Why.NO_SOLVER) {
        missingSolver = failure.reason();
      }
    }
    boolean searches = question.properties().stream().anyMatch(Property.Actions.class::isInstance);
    boolean hasFigures = !best.evidence().statistics().equals(Statistics.NONE);
    if (hasFigures && search.failure() != null) {
      statistics = best.evidence().statistics();
    }
    // What an earlier try had noted is not lost if this one was cut short sooner.
    if (searches && (hasFigures || best.failure() == null)) {
      search = best;
    }
    Set<Question.Key> settled = new HashSet<>();
    // That one more engine cannot even start says less than why the earlier ones failed.
    boolean isRefusal = best.failure() != null && best.failure().isRefusal();
    for (Property property : question.properties()) {
      List<Undecided> why = whyOpen(property, best, searches);
      Found refutation = found.get(whole.keyOf(property));
      // An engine that gave up may have missed a shorter history.
      if (why.isEmpty() || (refutation != null && refutation.violation().history().isEmpty())) {
        settled.add(whole.keyOf(property));
      }
      if (!isRefusal || lastFailure == null || lastFailure.why() == GaveUp.Why.WORK) {
        reasons.put(whole.keyOf(property), why);
      } else {
        reasons.putIfAbsent(whole.keyOf(property), why);
      }
    }
    open.removeIf(property -> settled.contains(whole.keyOf(property)));
    lastFailure = best.failure();
  }

  /** An engine that ran out of time or memory knows better what was hard than one that refused. */
  private static int rank(Attempt attempt) {
    GaveUp failure = attempt.failure();
    if (failure == null) {
      return attempt.isComplete() ? 0 : 1;
    }
    return switch (failure.why()) {
      case TIME, CANCELLED -> 2;
      case MEMORY -> 3;
      case WORK -> 4;
      case UNSUPPORTED, NO_SOLVER -> 5;
    };
  }

  private static List<Undecided> whyOpen(Property property, Attempt attempt, boolean concernsAll) {
    GaveUp failure = attempt.failure();
    List<Undecided> why = new ArrayList<>();
    if (failure != null) {
      why.add(new Undecided(concernsAll ? null : property.policy(), failure.reason()));
    }
    attempt.evidence().undecidedParts().stream()
        .filter(part -> part.policy() == null || part.policy().equals(property.policy()))
        .forEach(why::add);
    return why;
  }

  /** Keeps the shortest history for each property. Among equals, that of a complete search wins. */
  private void gather(Attempt attempt, boolean winsTies) {
    for (Violation violation : attempt.evidence().violations()) {
      found.merge(
          whole.keyOf(violation.property()),
          new Found(violation, attempt),
          (known, fresh) -> {
            int longer = violation.history().size() - known.violation().history().size();
            return longer < 0 || (longer == 0 && winsTies) ? fresh : known;
          });
    }
  }

  /** No reduction keeps step counts, so an engine that needs them gets the whole program. */
  private Reduction reduce(Question question) {
    return question.options().reduce()
            && question.properties().stream()
                .allMatch(property -> property.preserved() == Property.Preserved.WORDS)
        ? reductions.computeIfAbsent(
            question.tracks(), tracks -> Reduction.of(whole.program(), tracks, budget))
        : Reduction.none(whole.program());
  }

  private Question ask(List<Property> properties) {
    return new Question(whole.program(), whole.policies(), properties, whole.options());
  }

  /** Those of the properties that can give a finding. */
  static List<Property> refutable(List<Property> properties, Program program) {
    boolean acts = program.steps().stream().anyMatch(Step::acts);
    return properties.stream()
        .filter(
            property ->
                property.part() != null || (acts && property.policy().actionsDeterministic()))
        .toList();
  }

  private boolean isRefuted() {
    return found.values().stream().anyMatch(one -> one.violation().refutes());
  }

  /** That the other engines had to answer without the solver, if so. */
  List<SourceDiagnostic> warnings() {
    return missingSolver == null
        ? List.of()
        : List.of(
            SourceDiagnostic.warning(
                Warning.NO_SOLVER, missingSolver + ", so only the other engines were tried", null));
  }

  Collection<Found> found() {
    return found.values();
  }

  /** The attempt that came furthest in searching all worlds, on whose notes the warnings rest. */
  Attempt search() {
    return search;
  }

  /** Of the complete search, or else of the engine that found the first violation. */
  Statistics statistics() {
    return search.failure() == null || found.isEmpty()
        ? statistics
        : found().iterator().next().attempt().evidence().statistics();
  }

  List<Undecided> undecided() {
    if (isRefuted() && whole.firstOnly()) {
      return List.of();
    }
    List<Undecided> unasked =
        List.of(new Undecided(null, "the chosen engine cannot check this policy"));
    return (isRefuted() ? refutable(open, whole.program()) : open)
        .stream()
            .flatMap(property -> reasons.getOrDefault(whole.keyOf(property), unasked).stream())
            .distinct()
            .toList();
  }
}
