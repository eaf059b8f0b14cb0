package dev.hyna.check.logic;

import dev.hyna.automata.Alphabet;
import dev.hyna.automata.Automaton;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.IdentityHashMap;

/**
 * The automata that quantifiers range over. Where tracks drift apart there is no exact one, so a
 * smaller and a larger one stand in for it, which come closer as the lag grows.
 */
final class SliceAutomata {

  private final RunDomains domains;
  private final Alphabet alphabet;
  private final int lag;
  private final long minimizing;
  private final Budget budget;
  private final IdentityHashMap<AlignedSlice, Automaton> smallerSets = new IdentityHashMap<>();
  private final IdentityHashMap<AlignedSlice, Automaton> largerSets = new IdentityHashMap<>();

  SliceAutomata(RunDomains domains, Alphabet alphabet, int lag, long minimizing, Budget budget) {
    this.domains = domains;
    this.alphabet = alphabet;
    this.lag = lag;
    this.minimizing = minimizing;
    this.budget = budget;
  }

  /**
   * The words of the segments whose lag stays within the bound, and of all segments where there is
   * some bound.
   */
  Automaton smaller(Claim.RunVariable run, IntList tracks) {
    return smallerSets.computeIfAbsent(
        domains.view(run, tracks, budget),
        view -> {
          ColumnReader alignment =
              new ColumnReader(
                  view,
                  view.isRegular() ? Integer.MAX_VALUE : lag,
                  ColumnReader.Overflow.DROP,
                  budget);
          return Automaton.determinized(alphabet, alignment, tracks.toIntArray())
              .minimizedWithin(minimizing);
        });
  }

  /**
   * Forgets how two tracks line up if they drift apart, from the column on at which their lag can
   * pass the bound.
   */
  Automaton larger(Claim.RunVariable run, IntList tracks) {
    AlignedSlice view = domains.view(run, tracks, budget);
    return view.isRegular()
        ? smaller(run, tracks)
        : largerSets.computeIfAbsent(
            view,
            unused -> {
              Automaton product = Automaton.unit(alphabet);
              for (int second : tracks) {
                product = product.intersection(smaller(run, IntList.of(second)));
                for (int first : tracks) {
                  if (first < second
                      && domains.view(run, IntList.of(first, second), budget).isRegular()) {
                    product = product.intersection(smaller(run, IntList.of(first, second)));
                  }
                }
              }
              return product
                  .where(new ColumnReader(view, lag, ColumnReader.Overflow.ACCEPT_ANYTHING, budget))
                  .minimizedWithin(minimizing);
            });
  }
}
