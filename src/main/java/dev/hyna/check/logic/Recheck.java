package dev.hyna.check.logic;

import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.explicit.Region;
import dev.hyna.check.explicit.SliceWalk;
import dev.hyna.check.logic.ListingMethod.Answer;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A second opinion on a violated formula, from the words of the replayed runs. It takes the formula
 * as written and the whole program, and uses no automata, no moving of quantifiers and no
 * reduction.
 */
public final class Recheck {
  /** What the search for inner quantifiers may take. */
  private static final long SEARCH_WORK = 3_000_000;

  private final Violation violation;
  private final Part part;
  private final List<Track> tracks;
  private final List<Execution> runs;
  private final Claim claim;

  private Recheck(Violation violation, List<Execution> runs, Budget budget) {
    this.violation = violation;
    this.part = Objects.requireNonNull(violation.part());
    this.tracks = part.formula().tracks();
    this.runs = runs;
    this.claim = Normalizer.normalize(part.formula(), budget);
  }

  /**
   * False if the runs provably fail to show the violation. What they settle by themselves is always
   * checked; inner quantifiers are checked as far as a limited search can.
   *
   * @param replayed the violation's runs, in their order
   */
  public static boolean confirms(
      Program program, Violation violation, List<Execution> replayed, Budget budget) {
    Recheck recheck = new Recheck(violation, replayed, budget);
    if (!replayed.stream().allMatch(recheck::liesInSlice)) {
      return false;
    }
    Answer direct = recheck.answer(null, new HashMap<>(), 0, budget);
    if (direct != Answer.UNKNOWN) {
      return direct == Answer.FALSE;
    }
    try {
      return recheck.searchConfirms(program, budget.limitedTo(SEARCH_WORK));
    } catch (GaveUp tooCostly) {
      return true;
    }
  }

  private boolean liesInSlice(Execution run) {
    List<Action> actions = new ArrayList<>(run.actions());
    return (violation.closer().isEnd()
            || (!actions.isEmpty()
                && actions.remove(actions.size() - 1).asCloser().equals(violation.closer())))
        && actions.equals(violation.history());
  }

  private boolean searchConfirms(Program program, Budget budget) {
    ListedStructure structure = ListedStructure.of(WorldGraph.explore(program, budget), budget);
    Scope scope = Scope.slice(violation.history(), violation.closer(), false);
    Region region =
        new SliceWalk(
                structure.graph(),
                structure.endings(),
                violation.policy(),
                scope,
                SliceWalk.Skip.EQUAL,
                budget)
            .next();
    return region != null
        && SliceSelector.whole(region, scope, part, structure.endings()).stream()
            .map(
                whole ->
                    violation.reason() instanceof Violation.FalseFormula it && !it.later().isEmpty()
                        ? structure.continuations().thinned(whole, it.later())
                        : whole)
            .anyMatch(
                selector -> !selector.closing().isEmpty() && mayFail(structure, region, selector));
  }

  private boolean mayFail(ListedStructure structure, Region region, SliceSelector selector) {
    RunDomains domains = new RunDomains(structure, tracks, region, selector);
    Map<Letter, Integer> numbers = new HashMap<>();
    claim
        .quantifiers()
        .forEach(
            quantifier -> {
              for (int letter = 0; letter < domains.of(quantifier.run()).letterBound(); letter++) {
                numbers.put(structure.graph().letter(letter), letter);
              }
            });
    Answer answer = answer(domains, numbers, 0, structure.budget());
    return (answer == Answer.UNKNOWN
            ? answer(domains, numbers, Integer.MAX_VALUE, structure.budget())
            : answer)
        != Answer.TRUE;
  }

  /** Letters that have no number yet get the next ones. */
  private Answer answer(
      @Nullable RunDomains domains, Map<Letter, Integer> numbers, int longest, Budget budget) {
    ListingMethod listing = new ListingMethod(domains, longest, budget);
    for (int place = 0; place < runs.size(); place++) {
      Execution run = runs.get(place);
      List<IntList> words = new ArrayList<>();
      for (Track track : tracks) {
        words.add(
            IntArrayList.toList(
                run.word(track, violation.history().size()).stream()
                    .mapToInt(
                        letter -> numbers.computeIfAbsent(letter, unused -> numbers.size()))));
      }
      words.add(Slice.doneWord(!violation.closer().isEnd() || run.last().finished()));
      String name = violation.runs().get(place).name();
      claim.quantifiers().stream()
          .filter(forall -> forall.run().outermost() && forall.run().name().equals(name))
          .forEach(forall -> listing.fix(forall, words::get));
    }
    return listing.answer(claim);
  }
}
