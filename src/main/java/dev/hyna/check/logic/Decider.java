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

  /** Past this, listing is left to the automata. */
  private static final double MOST_TUPLES = 2e9;

  /**
   * In multiples of the first round's work: how much an exact method may spend on minimizing one
   * automaton.
   */
  private static final int MINIMIZING = 5;

  private final PreparedFormula prepared;
  private final RunDomains domains;
  private final Tactics tactics;
  private final SqueezeBudget squeezeBudget;
  private final Budget budget;

  Decider(
      PreparedFormula prepared,
      RunDomains domains,
      Tactics tactics,
      SqueezeBudget squeezeBudget,
      Budget budget) {
    this.prepared = prepared;
    this.domains = domains;
    this.tactics = tactics;
    this.squeezeBudget = squeezeBudget;
    this.budget = budget;
  }

  Decision decide(Claim closed) {
    if (closed instanceof Claim.Junction junction) {
      return decideJunction(junction);
    }
    if (!(closed instanceof Quantifier quantifier)) {
      return ((Claim.Constant) closed).value()
          ? Decision.HOLDS
          : Decision.fails(Refutation.bare(closed));
    }
    if (quantifier.universal()) {
      return decideAroundClosedParts(quantifier);
    }
    Decision opposite = decide(quantifier.negated());
    return opposite.isUndecided()
        ? opposite
        : opposite.holds() ? Decision.fails(Refutation.bare(quantifier)) : Decision.HOLDS;
  }

  private Decision decideJunction(Claim.Junction junction) {
    List<Refutation> refutations = new ArrayList<>();
    Decision undecided = null;
    for (Claim member : junction.members()) {
      Decision decision = decide(member);
      if (decision.isUndecided()) {
        undecided = decision;
      } else if (decision.holds() != junction.all()) {
        return decision;
      } else if (decision.refutation() != null) {
        refutations.add(decision.refutation());
      }
    }
    return undecided != null
        ? undecided
        : junction.all() ? Decision.HOLDS : Decision.fails(Refutation.all(refutations));
  }

  /**
   * A claim is monotone in its parts, so an undecided one can be taken as false for a proof and as
   * true for a refutation.
   */
  private Decision decideAroundClosedParts(Quantifier forall) {
    Map<Claim, Decision> parts = new LinkedHashMap<>();
    Quantifier resolved = withBody(forall, withDecisions(forall.body(), parts, true));
    Decision hopeful = decideForall(resolved, parts.isEmpty() ? prepared.table(forall) : null);
    Optional<Decision> undecided =
        parts.values().stream().filter(Decision::isUndecided).findFirst();
    boolean stands =
        !hopeful.holds()
            || undecided.isEmpty()
            || decideForall(withBody(forall, withDecisions(forall.body(), parts, false)), null)
                .holds();
    return stands ? hopeful : undecided.orElseThrow();
  }

  private Claim withDecisions(Claim claim, Map<Claim, Decision> parts, boolean ifUndecided) {
    if (claim.freeWords().isEmpty()) {
      Decision decision = parts.computeIfAbsent(claim, this::decide);
      return new Claim.Decided(
          claim,
          decision.isUndecided() && !ifUndecided ? Refutation.bare(claim) : decision.refutation());
    } else if (claim instanceof Claim.Junction junction) {
      return new Claim.Junction(
          junction.all(),
          junction.members().stream()
              .map(member -> withDecisions(member, parts, ifUndecided))
              .toList());
    }
    return claim instanceof Quantifier inner
        ? withBody(inner, withDecisions(inner.body(), parts, ifUndecided))
        : claim;
  }

  private static Quantifier withBody(Quantifier quantifier, Claim body) {
    return new Quantifier(quantifier.universal(), quantifier.run(), quantifier.tracks(), body);
  }

  private Decision decideForall(Quantifier forall, @Nullable PairTable table) {
    Formula.Form form = table == null ? null : table.form();
    if (table != null && form != null) {
      return table.decisionOn(domains.fork(form, table.firstTrack()));
    }
    if (domains.of(forall.run()).edgeCount() == 0) {
      return Decision.HOLDS;
    }
    boolean finite = forall.quantifiers().stream().allMatch(this::hasFinitelyManyWords);
    IntList drifting = finite ? IntList.of() : drifting(forall);
    long firstWork = FIRST_WORK + FIRST_WORK_PER_EDGE * domains.slice().edgeCount();
    List<Dovetailing.Method> methods = new ArrayList<>();
    if (finite && tactics.listsWords()) {
      methods.add((step, limited) -> list(forall, limited));
    }
    if (table != null && table.isFunctional()) {
      methods.add((step, limited) -> table.square(domains.slice(), limited));
    }
    if (drifting.isEmpty()) {
      methods.add(
          (step, limited) ->
              new AutomataMethod(forall, domains, 0, MINIMIZING * firstWork, limited).refute());
    }

    return methods.isEmpty()
        ? squeeze(forall, drifting, firstWork)
        : Dovetailing.run(methods, firstWork, budget);
  }

  private @Nullable Decision list(Quantifier forall, Budget limited) {
    ListingMethod listing = new ListingMethod(domains, Integer.MAX_VALUE, limited);
    if (listing.cost(forall) > MOST_TUPLES) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "there are too many words to try them all");
    }
    return listing.decide(forall);
  }

  private boolean hasFinitelyManyWords(Quantifier quantifier) {
    return quantifier
        .tracks()
        .intStream()
        .noneMatch(domains.of(quantifier.run()).cycles(budget)::isEndless);
  }

  private IntList drifting(Quantifier forall) {
    return forall.quantifiers().stream()
        .map(quantifier -> domains.view(quantifier.run(), quantifier.tracks(), budget).drifting())
        .filter(pair -> !pair.isEmpty())
        .findFirst()
        .orElse(IntList.of());
  }

  /** Whatever ends it, time included, the decision names the drifting tracks. */
  private Decision squeeze(Quantifier forall, IntList drifting, long firstWork) {
    List<Dovetailing.Method> methods = new ArrayList<>();
    methods.add((step, limited) -> squeezeOnce(forall, reach(step), firstWork, limited));
    if (tactics.listsWords()) {
      methods.add(
          (step, limited) -> new ListingMethod(domains, reach(step), limited).decide(forall));
    }
    Budget share = budget.limitedTo(squeezeBudget.share());
    Decision decision;
    try {
      decision = Dovetailing.run(methods, firstWork, share);
    } catch (GaveUp | OutOfMemoryError ended) {
      decision = Decision.undecided(drifting);
    }
    squeezeBudget.charge(share.spent(), !decision.isUndecided());
    return decision;
  }

  private @Nullable Decision squeezeOnce(
      Quantifier forall, int lag, long minimizing, Budget limited) {
    AutomataMethod automata = new AutomataMethod(forall, domains, lag, minimizing, limited);
    List<IntList> suspects = automata.suspects();
    if (suspects == null) {
      return Decision.HOLDS;
    }
    ListingMethod confirmation = new ListingMethod(domains, 0, limited);
    suspects.forEach(confirmation::pin);
    Decision confirmed = confirmation.decide(forall);
    if (confirmed != null) {
      return confirmed;
    }
    Decision lenient = automata.refute();
    return lenient.holds() ? null : lenient;
  }

  /** 1, 2, 3, 4, 6, 8, 10, ...: the cost is often exponential in it. */
  private static int reach(int step) {
    return 1 + step + step * step / 10;
  }
}
