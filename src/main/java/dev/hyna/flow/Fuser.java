package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.FlowEdge;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Joins edges that follow each other into one. Where the graph branches, each arm gets a copy of
 * what came before, and its guard is restated for the world before that. A subclass says what may
 * be joined.
 *
 * <p>A chain passes no location twice, so a loop still lets other threads move between its rounds.
 */
public abstract class Fuser<E extends FlowEdge> implements Substitution.Stored {
  /** Each branch can double the number of chains. */
  private static final int MAX_BRANCHES = 3;

  /** Edges in a row, with the guard and the effects of one edge that does the same. */
  public record Chain<E extends FlowEdge>(
      List<E> edges, Expr guard, List<Effect> effects, int branches) {
    public E first() {
      return edges.get(0);
    }

    public int end() {
      return edges.get(edges.size() - 1).to();
    }
  }

  protected abstract List<E> edgesFrom(int location);

  /** Whether the chain may take in each of the edges that leave its end. */
  protected abstract boolean mayExtend(Chain<E> chain);

  /** The longest chains that together cover all that can be reached from an entry. */
  public List<Chain<E>> chainsFrom(int entry, Budget budget) {
    List<Chain<E>> chains = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(entry));
    Set<Integer> seen = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      int known = chains.size();
      for (E edge : edgesFrom(pending.remove())) {
        extend(new Chain<>(List.of(edge), edge.guard(), edge.effects(), 0), chains);
      }
      for (Chain<E> chain : chains.subList(known, chains.size())) {
        budget.spend(chain.edges().size());
        if (seen.add(chain.end())) {
          pending.add(chain.end());
        }
      }
    }
    return chains;
  }

  private void extend(Chain<E> chain, List<Chain<E>> complete) {
    boolean closesLoop = chain.edges().stream().anyMatch(edge -> edge.from() == chain.end());
    List<Chain<E>> longer = !closesLoop && mayExtend(chain) ? continuations(chain) : List.of();
    if (longer.isEmpty()) {
      complete.add(chain);
    }
    longer.forEach(next -> extend(next, complete));
  }

  /**
   * One chain for each edge that can come next, or none if that cannot be told from the world
   * before the chain.
   */
  private List<Chain<E>> continuations(Chain<E> chain) {
    List<Chain<E>> longer = new ArrayList<>();
    for (E edge : edgesFrom(chain.end())) {
      Expr guard = Substitution.before(chain.effects(), edge.guard(), this);
      if (guard == null
          || (!(guard instanceof Expr.Constant) && chain.branches() == MAX_BRANCHES)) {
        return List.of();
      }
      // An edge that is never enabled stays, since it tells where the thread waits.
      if (!guard.is(false) || edge.guard().is(false)) {
        longer.add(
            new Chain<>(
                concat(chain.edges(), List.of(edge)),
                guard.is(true) ? chain.guard() : Expr.and(chain.guard(), guard),
                concat(chain.effects(), edge.effects()),
                chain.branches() + (guard.is(true) ? 0 : 1)));
      }
    }
    return longer;
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
