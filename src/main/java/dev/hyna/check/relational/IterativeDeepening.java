package dev.hyna.check.relational;

import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.Statistics;
import dev.hyna.check.Violation;
import dev.hyna.check.relational.InvariantSearch.Strength;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Takes turns between refuting and proving. Each round gives both searches four times the work of
 * the last, and the bounded one four times the bound, so neither can starve the other.
 */
final class IterativeDeepening {
  private static final int GROWTH = 4;
  private static final long FIRST_BOUND = 2;
  private static final long FIRST_WORK = 500_000;

  /** A search for an invariant gets more, as it mostly fails fast or succeeds. */
  private static final long PROOF_BONUS = 40_000_000;

  /** Without a time limit, no round begins that may take more; this one takes about a minute. */
  private static final long MOST_WORK = 600_000_000;

  /** An invariant search unrolls no further, since it only repeats the bounded search there. */
  private static final long MOST_PROOF_BOUND = 64;

  /**
   * After so many rounds, it stops if all that is open would only be a warning about the actions.
   */
  private static final int ROUNDS_FOR_WARNINGS = 2;

  private final Question question;
  private final Budget budget;
  private final Evidence evidence;
  private final SymbolicMachine machine;
  private final Set<Property> proved = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> invariants = new LinkedHashSet<>();
  private final IdentityHashMap<PolicyAutomaton, Long> bounds = new IdentityHashMap<>();

  /** All that the last search for an invariant depended on, which need not be repeated. */
  private final IdentityHashMap<PolicyAutomaton, List<Object>> failedAttempts =
      new IdentityHashMap<>();

  private long work = FIRST_WORK;

  /** Whether a further round could learn more. */
  private boolean mayGain;

  private String obstacle = "";
  private String missing = "";

  IterativeDeepening(Question question, Budget budget, Evidence evidence) {
    this.question = question;
    this.budget = budget;
    this.evidence = evidence;
    this.machine = new SymbolicMachine(question, budget);
  }

  void run() {
    Program program = question.program();
    for (Track track : question.tracks()) {
      boolean startsOpen =
          track instanceof Track.Cells cells
              && cells.cells().stream()
                  .anyMatch(cell -> program.arbitrary().contains(cell.variable()));
      if (startsOpen
          || program.steps().stream().anyMatch(step -> WatchedTracks.touches(step, track))) {
        evidence.changes(track);
      }
    }
    try {
      for (int round = 0; ; round++, work = Math.min(work * GROWTH, Long.MAX_VALUE / 64)) {
        mayGain = false;
        // Many programs need no solver, and loading one takes longer than a first round without.
        machine.effort = round == 0 ? 0 : work;
        question.policies().forEach(this::advance);
        List<Property> open = question.properties().stream().filter(this::isOpen).toList();
        boolean isLast = !mayGain || (work * GROWTH > MOST_WORK && !budget.hasTimeout());
        if (open.isEmpty() || evidence.isEnough()) {
          return;
        }
        if ((isLast || round >= ROUNDS_FOR_WARNINGS)
            && evidence.wasScopeMatched()
            && open.stream().allMatch(IterativeDeepening::isWarning)) {
          // No node is known to be out of reach, so none may be warned of.
          open.forEach(p -> p.policy().nodes().forEach(node -> evidence.reached(p.policy(), node)));
          return;
        }
        if (isLast) {
          throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the term engine gave up");
        }
      }
    } catch (GaveUp e) {
      String blame =
          SolverBlame.ofSolver(machine)
              .orElse(
                  obstacle + (obstacle.isEmpty() || missing.isEmpty() ? "" : ", and ") + missing);
      throw blame.isEmpty() || e.why() == GaveUp.Why.CANCELLED || e.why() == GaveUp.Why.NO_SOLVER
          ? e
          : new GaveUp(e.why(), e.reason() + "; " + blame);
    } catch (StackOverflowError e) {
      throw new GaveUp(
          GaveUp.Why.UNSUPPORTED, "a value is computed in too many steps for the term engine");
    } finally {
      noteFigures();
    }
  }

  private static boolean isWarning(Property property) {
    return property.part() == null && !property.policy().actionsDeterministic();
  }

  private boolean isOpen(Property property) {
    return !proved.contains(property)
        && !evidence.isSettled(property.policy(), property.node(), property.part());
  }

  @SuppressWarnings("ReferenceEquality") // Two policies of a file may be equal as values.
  private List<Property> openIn(PolicyAutomaton policy) {
    return evidence.isEnough()
        ? List.of()
        : question.properties().stream().filter(p -> p.policy() == policy && isOpen(p)).toList();
  }

  private void advance(PolicyAutomaton policy) {
    if (openIn(policy).isEmpty()) {
      return;
    }
    long bound = bounds.getOrDefault(policy, FIRST_BOUND);
    // As long as the bounded search may still be complete, nothing is gained by stopping it.
    Budget share = budget.limitedTo(Long.MAX_VALUE);
    Runnable limit = () -> share.lowerLimit(share.spent() + work);
    boolean mayNotEnd =
        IntStream.range(0, machine.nest.loops.size())
            .anyMatch(loop -> !machine.nest.canBeLeft(machine.program, loop));
    if (mayNotEnd) {
      limit.run();
    }
    BoundedSearch search =
        new BoundedSearch(
            machine, openIn(policy), question.scope(), evidence, this::report, bound, limit);
    if (within(share, () -> proved.addAll(search.run())) && search.wasCut()) {
      bounds.put(policy, Math.min(bound * GROWTH, Integer.MAX_VALUE));
      obstacle =
          search.cutLoop >= 0
              ? "no leak shows in "
                  + bound
                  + " rounds of the loop on line "
                  + machine.nest.line(search.cutLoop)
              : "no leak shows within " + search.longestHistory() + " actions";
    }
    mayNotEnd |= search.wasCut();
    mayGain |= search.wasCut() || machine.effort == 0;
    mayGain |= machine.wasUndecided();
    // A proof that no run in the scope fails says nothing until such a run is known.
    List<Property> open = openIn(policy);
    long unrolled = Math.min(bound, MOST_PROOF_BOUND);
    List<Object> attempt = List.of(open.size(), unrolled, machine.finishes, machine.effort == 0);
    if (!open.isEmpty()
        && evidence.wasScopeMatched()
        && (machine.effort > 0 || mayNotEnd)
        && !attempt.equals(failedAttempts.get(policy))) {
      boolean ended =
          within(budget.limitedTo(work * GROWTH + PROOF_BONUS), () -> prove(open, unrolled));
      if (machine.wasUndecided()) {
        mayGain = true;
      } else if (ended) {
        failedAttempts.put(policy, attempt);
      }
    }
  }

  /** Runs a search on a share of the budget, and returns false if the share did not suffice. */
  private boolean within(Budget share, Runnable search) {
    machine.terms.chargeTo(share);
    try {
      search.run();
      return true;
    } catch (GaveUp e) {
      if (e.why() != GaveUp.Why.WORK) {
        throw e;
      }
      mayGain = true;
      return false;
    } finally {
      machine.terms.chargeTo(budget);
      budget.poll();
    }
  }

  /**
   * Tries one invariant for all properties, and then one for each set of tracks. Threads may each
   * be deterministic on a track of their own, while the order between the tracks is not.
   */
  private void prove(List<Property> open, long bound) {
    Map<List<Track>, List<Property>> byTracks = new LinkedHashMap<>();
    for (Property property : open) {
      List<Track> tracks = property.part() == null ? List.of() : property.part().formula().tracks();
      byTracks.computeIfAbsent(tracks, unused -> new ArrayList<>()).add(property);
    }
    if (byTracks.size() > 1 && tryToProve(open, Strength.PLAIN, bound)) {
      return;
    }
    for (List<Property> some : byTracks.values()) {
      if (Arrays.stream(Strength.values())
              .limit(machine.effort == 0 ? 1 : Long.MAX_VALUE)
              .noneMatch(strength -> tryToProve(some, strength, bound))
          && !some.stream().allMatch(IterativeDeepening::isWarning)) {
        return;
      }
    }
  }

  private boolean tryToProve(List<Property> properties, Strength strength, long bound) {
    try {
      invariants.addAll(
          new InvariantSearch(machine, properties, question.scope(), strength, bound)
              .prove(evidence));
      proved.addAll(properties);
      return true;
    } catch (NoProof failure) {
      missing = "no invariant was found by which all runs agree on " + failure.subject;
      return false;
    }
  }

  private void report(Violation violation) {
    noteFigures();
    evidence.violated(violation);
  }

  /** Whether no other invariant begins with this one. Proofs for single tracks often overlap so. */
  private boolean isFullest(String sentence) {
    String begun = sentence.substring(0, sentence.length() - 1) + ",";
    return invariants.stream().noneMatch(other -> other.startsWith(begun));
  }

  private void noteFigures() {
    evidence.explored(
        new Statistics(
            Statistics.TERMS,
            BigInteger.valueOf(machine.states),
            machine.stages,
            invariants.stream().filter(this::isFullest).toList()));
  }
}
