package dev.hyna.frontend.hyn.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Groups a flat list of operands and signs into chains, each of one precedence. */
final class Precedence {
  private Precedence() {}

  /** Takes one pass over the list for each level of precedence in it. */
  static <T> T group(List<T> operands, List<Sign> signs, BiFunction<List<T>, List<Sign>, T> chain) {
    if (signs.isEmpty()) {
      return operands.get(0);
    }
    int loosest = Integer.MAX_VALUE;
    for (Sign sign : signs) {
      loosest = Math.min(loosest, sign.precedence());
    }
    List<T> parts = new ArrayList<>();
    List<Sign> between = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= signs.size(); i++) {
      if (i == signs.size() || signs.get(i).precedence() == loosest) {
        parts.add(group(operands.subList(start, i + 1), signs.subList(start, i), chain));
        if (i < signs.size()) {
          between.add(signs.get(i));
        }
        start = i + 1;
      }
    }
    return chain.apply(List.copyOf(parts), List.copyOf(between));
  }
}
