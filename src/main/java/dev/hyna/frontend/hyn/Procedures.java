package dev.hyna.frontend.hyn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The procedures of a program: their signatures, and which calls would recurse. */
final class Procedures {
  /** A parameter's shape is null where it has an error. */
  record Formal(Term.Name name, boolean byReference, VariableShapes.@Nullable Shape shape) {}

  record Signature(Item.Procedure declaration, List<Formal> formals) {}

  private record Visit(String name, Iterator<Item.Call> calls) {}

  private final Errors errors;
  private final Map<String, Signature> byName = new LinkedHashMap<>();
  private final List<Signature> all = new ArrayList<>();
  private boolean recursive;

  Procedures(List<Item> items, LexicalScope globals, LoadContext context) {
    errors = context.errors();
    for (Item item : items) {
      if (item instanceof Item.Procedure procedure) {
        Signature signature =
            new Signature(procedure, formals(procedure, globals.anywhere(), context.shapes()));
        all.add(signature);
        byName.putIfAbsent(procedure.name().text(), signature);
      }
    }
    Set<String> seen = new HashSet<>();
    for (String name : byName.keySet()) {
      if (seen.add(name)) {
        findCycles(name, seen);
      }
    }
  }

  List<Signature> all() {
    return all;
  }

  Signature named(String name) {
    return Objects.requireNonNull(byName.get(name));
  }

  /** Whether some procedure can reach itself, so that inlining might not end. */
  boolean isRecursive() {
    return recursive;
  }

  private List<Formal> formals(
      Item.Procedure procedure, LexicalScope scope, VariableShapes shapes) {
    List<Formal> formals = new ArrayList<>();
    for (Item.Parameter parameter : procedure.parameters()) {
      Term.Name name = parameter.declarator().name();
      VariableShapes.Shape shape =
          shapes.shape(parameter.declarator(), shapes.type(parameter.type(), scope), scope);
      if (shape != null && shape.isArray() && !parameter.byReference()) {
        errors.add(
            HynError.WRONG_ARGUMENTS,
            name.span(),
            "an array can be passed only by reference",
            "write `ref` before " + Errors.quote(name.text()));
        shape = null;
      }
      formals.add(new Formal(name, parameter.byReference(), shape));
    }
    return formals;
  }

  /** Depth first, on a stack of its own; each call back into the current path is an error. */
  private void findCycles(String root, Set<String> seen) {
    Deque<Visit> stack = new ArrayDeque<>(List.of(visit(root)));
    Set<String> path = new LinkedHashSet<>(List.of(root));
    while (!stack.isEmpty()) {
      if (!stack.getFirst().calls().hasNext()) {
        path.remove(stack.pop().name());
        continue;
      }
      Item.Call call = stack.getFirst().calls().next();
      String callee = call.name().text();
      if (path.contains(callee)) {
        recursive = true;
        String cycle =
            path.stream()
                .dropWhile(name -> !name.equals(callee))
                .collect(Collectors.joining(" -> ", "", " -> " + callee));
        errors.add(
            HynError.RECURSION,
            call.span(),
            Errors.quote(callee)
                + " calls itself ("
                + Errors.shorten(cycle, 80)
                + "), and recursion is not allowed",
            "each call is replaced by the procedure's body; repeat with a `while` loop");
      } else if (byName.containsKey(callee) && seen.add(callee)) {
        path.add(callee);
        stack.push(visit(callee));
      }
    }
  }

  private Visit visit(String name) {
    return new Visit(name, named(name).declaration().calls().iterator());
  }
}
