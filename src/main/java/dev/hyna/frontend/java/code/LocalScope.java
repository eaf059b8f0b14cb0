package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The local variables that a name can mean at the line being compiled. A pattern's variable is in
 * scope from its pattern to the end of the enclosing block, branch or loop body, which is longer
 * than Java says. So one name can be bound twice, and the later binding wins while it lasts.
 */
final class LocalScope {
  /** A local variable, with its value if it is a constant. */
  record Binding(Local local, @Nullable Operand constant) {}

  private final List<Binding> bound = new ArrayList<>();
  private final Map<String, Deque<Binding>> byName = new HashMap<>();

  void bind(Binding binding) {
    bound.add(binding);
    namesakes(binding).push(binding);
  }

  @Nullable Binding lookUp(String name) {
    Deque<Binding> found = byName.get(name);
    return found == null ? null : found.peek();
  }

  int size() {
    return bound.size();
  }

  /** What has been bound since the scope had that size. */
  List<Binding> since(int size) {
    return List.copyOf(bound.subList(size, bound.size()));
  }

  /** Compiles something whose declarations end with it. */
  void nested(Runnable inner) {
    int size = size();
    try {
      inner.run();
    } finally {
      shrinkTo(size);
    }
  }

  /** Compiles something that sees only the first so many declarations. */
  void outer(int size, Runnable inner) {
    List<Binding> hidden = since(size);
    shrinkTo(size);
    try {
      nested(inner);
    } finally {
      hidden.forEach(this::bind);
    }
  }

  /** Ends the declarations that were made since the scope had that size. */
  void shrinkTo(int size) {
    while (size() > size) {
      namesakes(bound.remove(size() - 1)).pop();
    }
  }

  private Deque<Binding> namesakes(Binding binding) {
    return byName.computeIfAbsent(
        Objects.requireNonNull(binding.local().name()), unused -> new ArrayDeque<>(1));
  }
}
