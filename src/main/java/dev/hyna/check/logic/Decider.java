package dev.hyna.check.logic;

import dev.hyna.check.logic.Claim.Quantifier;
import dev.hyna.policy.Formula;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides closed claims on one slice, each closed quantifier by itself and by the methods that suit
 * it.
 */
final class Decider {
  private static final long FIRST_WORK = 100_000;
  private static final long FIRST_WORK_PER_EDGE = 20;

  /** Past this, listing leaves the race to the automata. */
  private static final double MOST_TUPLES = 2e9;

  /**
   * In multiples of the first round's work: how much an exact method may spend on minimizing one
   * automaton.
   */
  private static final int MINIMIZING = 5;

  private final Plan plan;
  private final Ranges ranges;
  private final Tactics tactics;
  private final Allowance allowance;
  private final Budget budget;

  Decider(Plan plan, Ranges ranges, Tactics tactics, Allowance allowance, Budget budget) {
    this.plan = plan;
    this.ranges = ranges;
    this.tactics = tactics;
    this.allowance = allowance;
    this.budget = budget;
  }

  Verdict decide(Claim closed) {
    if (closed instanceof Claim.Junction junction) {
      return decideJunction(junction);
    }
    if (!(closed instanceof Quantifier quantifier)) {
      return ((Claim.Constant) closed).value()
          ? Verdict.HOLDS
          : Verdict.fails(Refutation.bare(closed));
    }
    if (quantifier.universal()) {
      return decideAroundClosedParts(quantifier);
    }
    Verdict opposite = decide(quantifier.negated());
    return opposite.isUndecided()
        ? opposite
        : opposite.holds() ? Verdict.fails(Refutation.bare(quantifier)) : Verdict.HOLDS;
  }

  private Verdict decideJunction(Claim.Junction junction) {
    List<Refutation> refutations = new ArrayList<>();
    Verdict undecided = null;
    for (Claim member : junction.members()) {
      Verdict verdict = decide(member);
      if (verdict.isUndecided()) {
        undecided = verdict;
      } else if (verdict.holds() != junction.all()) {
        return verdict;
      } else if (verdict.refutation() != null) {
        refutations.add(verdict.refutation());
      }
    }
    return undecided != null
        ? undecided
        : junction.all() ? Verdict.HOLDS : Verdict.fails(Refutation.all(refutations));
  }

  /**
   * A claim is monotone in its parts, so an undecided one can be taken as false for a proof and as
   * true for a refutation.
   */
  private Verdict decideAroundClosedParts(Quantifier forall) {
    Map<Claim, Verdict> parts = new LinkedHashMap<>();
    Quantifier resolved = withBody(forall, withVerdicts(forall.body(), parts, true));
    Verdict hopeful = decideForall(resolved, parts.isEmpty() ? plan.table(forall) : null);
    Optional<Verdict> undecided = parts.values().stream().filter(Verdict::isUndecided).findFirst();
    boolean stands =
        !hopeful.holds()
            || undecided.isEmpty()
            || decideForall(withBody(forall, withVerdicts(forall.body(), parts, false)), null)
                .holds();
    return stands ? hopeful : undecided.orElseThrow();
  }

  private Claim withVerdicts(Claim claim, Map<Claim, Verdict> parts, boolean ifUndecided) {
    if (claim.freeWords().isEmpty()) {
      Verdict verdict = parts.computeIfAbsent(claim, this::decide);
      return new Claim.Decided(
          claim,
          verdict.isUndecided() && !ifUndecided ? Refutation.bare(claim) : verdict.refutation());
    } else if (claim instanceof Claim.Junction junction) {
      return new Claim.Junction(
          junction.all(),
          junction.members().stream()
              .map(member -> withVerdicts(member, parts, ifUndecided))
              .toList());
    }
    return claim instanceof Quantifier inner
        ? withBody(inner, withVerdicts(inner.body(), parts, ifUndecided))
        : claim;
  }

  private static Quantifier withBody(Quantifier quantifier, Claim body) {
    return new Quantifier(quantifier.universal(), quantifier.run(), quantifier.tracks(), body);
  }

  private Verdict decideForall(Quantifier forall, @Nullable PairTable table) {
    Formula.Form form = table == null ? null : table.form();
    if (table != null && form != null) {
      return table.verdictOn(ranges.fork(form, table.firstTrack()));
    }
    if (ranges.of(forall.run()).edgeCount() == 0) {
      return Verdict.HOLDS;
    }
    boolean finite = forall.quantifiers().stream().allMatch(this::hasFinitelyManyWords);
    IntList drifting = finite ? IntList.of() : drifting(forall);
    long firstWork = FIRST_WORK + FIRST_WORK_PER_EDGE * ranges.slice().edgeCount();
    List<Race.Method> methods = new ArrayList<>();
    if (finite && tactics.listsWords()) {
      methods.add((step, limited) -> list(forall, limited));
    }
    if (table != null && table.isFunctional()) {
      methods.add((step, limited) -> table.square(ranges.slice(), limited));
    }
    if (drifting.isEmpty()) {
      methods.add(
          (step, limited) ->
              new Filtration(forall, ranges, 0, MINIMIZING * firstWork, limited).refute());
    }

    return methods.isEmpty()
        ? squeeze(forall, drifting, firstWork)
        : Race.run(methods, firstWork, budget);
  }

  private @Nullable Verdict list(Quantifier forall, Budget limited) {
    Evaluation evaluation = new Evaluation(ranges, Integer.MAX_VALUE, limited);
    if (evaluation.cost(forall) > MOST_TUPLES) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "there are too many words to try them all");
    }
    return evaluation.decide(forall);
  }

  private boolean hasFinitelyManyWords(Quantifier quantifier) {
    return quantifier
        .tracks()
        .intStream()
        .noneMatch(ranges.of(quantifier.run()).cycles(budget)::isEndless);
  }

  private IntList drifting(Quantifier forall) {
    return forall.quantifiers().stream()
        .map(quantifier -> ranges.view(quantifier.run(), quantifier.tracks(), budget).drifting())
        .filter(pair -> !pair.isEmpty())
        .findFirst()
        .orElse(IntList.of());
  }

  /** Whatever ends it, time included, the verdict names the drifting tracks. */
  private Verdict squeeze(Quantifier forall, IntList drifting, long firstWork) {
    List<Race.Method> methods = new ArrayList<>();
    methods.add((step, limited) -> squeezeOnce(forall, reach(step), firstWork, limited));
    if (tactics.listsWords()) {
      methods.add((step, limited) -> new Evaluation(ranges, reach(step), limited).decide(forall));
    }
    Budget share = budget.limitedTo(allowance.share());
    Verdict verdict;
    try {
      verdict = Race.run(methods, firstWork, share);
    } catch (GaveUp | OutOfMemoryError ended) {
      verdict = Verdict.undecided(drifting);
    }
    allowance.charge(share.spent(), !verdict.isUndecided());
    return verdict;
  }

  private @Nullable Verdict squeezeOnce(
      Quantifier forall, int lag, long minimizing, Budget limited) {
    Filtration filtration = new Filtration(forall, ranges, lag, minimizing, limited);
    List<IntList> suspects = filtration.suspects();
    if (suspects == null) {
      return Verdict.HOLDS;
    }
    Evaluation confirmation = new Evaluation(ranges, 0, limited);
    suspects.forEach(confirmation::pin);
    Verdict confirmed = confirmation.decide(forall);
    if (confirmed != null) {
      return confirmed;
    }
    Verdict lenient = filtration.refute();
    return lenient.holds() ? null : lenient;
  }

  /** 1, 2, 3, 4, 6, 8, 10, ...: the cost is often exponential in it. */
  private static int reach(int step) {
    return 1 + step + step * step / 10;
  }
}
