package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds recursion, and the calls that cannot be part of a single step. */
final class CallGraph {
  private record Visit(Procedure procedure, Iterator<Procedure.Use> calls) {}

  private record Confined(Procedure.Use call, String place) {}

  private final Errors errors;
  private final List<Confined> confined = new ArrayList<>();

  CallGraph(Errors errors) {
    this.errors = errors;
  }

  /** Notes a call in a place, such as an {@code atomic}, where it cannot have steps of its own. */
  void confine(Procedure.Use call, String place) {
    confined.add(new Confined(call, place));
  }

  void check(List<Procedure> procedures) {
    Set<Procedure> seen = new HashSet<>();
    for (Procedure procedure : procedures) {
      if (seen.add(procedure)) {
        search(procedure, seen);
      }
    }
    for (Confined one : confined) {
      if (!one.call.callee().isOneExpression) {
        errors.add(
            HynError.MISPLACED,
            one.call.span(),
            one.call.span().quoted()
                + " takes steps of its own, so it cannot stand in "
                + one.place,
            "here a function must be one `return`, without a release or a draw");
      }
    }
  }

  /** Depth first, on a stack of its own; each call back into the current path is an error. */
  private void search(Procedure root, Set<Procedure> seen) {
    Deque<Visit> stack = new ArrayDeque<>(List.of(new Visit(root, root.calls.iterator())));
    Set<Procedure> path = new LinkedHashSet<>(List.of(root));
    while (!stack.isEmpty()) {
      if (!stack.getFirst().calls.hasNext()) {
        Procedure done = stack.pop().procedure;
        done.isOneExpression &= done.calls.stream().allMatch(call -> call.callee().isOneExpression);
        path.remove(done);
        continue;
      }
      Procedure.Use call = stack.getFirst().calls.next();
      Procedure callee = call.callee();
      if (path.contains(callee)) {
        String name = callee.name().text();
        String cycle =
            path.stream()
                .dropWhile(other -> !other.equals(callee))
                .map(other -> other.name().text())
                .collect(Collectors.joining(" -> ", "", " -> " + name));
        errors.add(
            HynError.RECURSION,
            call.span(),
            Errors.quote(name)
                + " calls itself ("
                + Errors.shorten(cycle, 80)
                + "), and recursion is not allowed",
            "each call is replaced by the procedure's body; repeat with `for` or `while`");
      } else if (seen.add(callee)) {
        path.add(callee);
        stack.push(new Visit(callee, callee.calls.iterator()));
      }
    }
  }
}
