package dev.hyna.check.term;

import dev.hyna.check.term.IntTerm.Kind;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Truth values that share no symbol with the rest of a condition, and so can be solved alone.
 *
 * @param subterms all below them that is not constant
 */
record IndependentPart(List<IntTerm> truths, List<IntTerm> subterms) {
  /** The part of the last truth value comes first, since that is what a caller asks about. */
  static List<IndependentPart> split(List<IntTerm> truths, Budget budget) {
    // Union-find: a truth value that meets a subterm of an earlier one takes over its set.
    int[] leader = IntStream.range(0, truths.size()).toArray();
    Map<IntTerm, Integer> firstUser = new LinkedHashMap<>();
    for (int user = 0; user < truths.size(); user++) {
      for (Deque<IntTerm> todo = new ArrayDeque<>(List.of(truths.get(user))); !todo.isEmpty(); ) {
        budget.spend(1);
        IntTerm term = todo.pop();
        if (!term.isConstant()) {
          Integer earlier = firstUser.putIfAbsent(term, user);
          if (earlier == null) {
            todo.addAll(term.operands());
          } else {
            leader[find(leader, earlier)] = user;
          }
        }
      }
    }
    Map<Integer, IndependentPart> parts = new HashMap<>();
    List<IndependentPart> ordered = new ArrayList<>();
    for (int user = truths.size() - 1; user >= 0; user--) {
      if (leader[user] == user) {
        ordered.add(new IndependentPart(new ArrayList<>(), new ArrayList<>()));
        parts.put(user, ordered.get(ordered.size() - 1));
      }
    }
    for (int user = 0; user < truths.size(); user++) {
      Objects.requireNonNull(parts.get(find(leader, user))).truths.add(truths.get(user));
    }
    firstUser.forEach(
        (term, user) -> Objects.requireNonNull(parts.get(find(leader, user))).subterms.add(term));
    return ordered;
  }

  private static int find(int[] leader, int member) {
    int at = member;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  int size() {
    return subterms.size();
  }

  /** Its elements, and its symbols other than those that name their arrays. */
  List<IntTerm> unknowns() {
    List<IntTerm> unknowns = new ArrayList<>();
    List<IntTerm> arrays = new ArrayList<>();
    for (IntTerm term : subterms) {
      if (term.kind == Kind.ELEMENT && !arrays.contains(term.operands[0])) {
        arrays.add(term.operands[0]);
      }
      if (term.kind == Kind.ELEMENT || term.kind == Kind.SYMBOL) {
        unknowns.add(term);
      }
    }
    unknowns.removeAll(arrays);
    return unknowns;
  }
}
