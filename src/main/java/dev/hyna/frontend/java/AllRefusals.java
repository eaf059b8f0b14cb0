package dev.hyna.frontend.java;

import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Inlining stops at the first statement that is refused. This finds the others, so that a user can
 * mend them all at once: those in any method that the calls in the source may lead to.
 */
final class AllRefusals {
  private static final int MOST = 20;

  private final Routines routines;
  private final Set<MethodInfo> seen = new HashSet<>();
  private final Deque<Routine> open = new ArrayDeque<>();
  private final Map<String, SourceDiagnostic> byLine = new LinkedHashMap<>();

  private AllRefusals(Routines routines) {
    this.routines = routines;
  }

  static List<SourceDiagnostic> beginningWith(Refusal first, Routines routines) {
    AllRefusals all = new AllRefusals(routines);
    all.add(first);
    try {
      if (first.diagnostic().code() == JavaCode.JAVA_UNSUPPORTED) {
        all.open.add(routines.startup());
      }
      while (!all.open.isEmpty() && all.byLine.size() < MOST) {
        all.open.remove().lines().forEach(all::look);
      }
    } catch (Refusal broken) {
      // The list so far is still true.
      all.open.clear();
    }
    return all.byLine.values().stream().limit(MOST).toList();
  }

  private void add(Refusal refusal) {
    Span span = refusal.diagnostic().span();
    byLine.putIfAbsent(span == null ? "" : span.file() + ":" + span.line(), refusal.diagnostic());
  }

  private void look(Routine.Line line) {
    Instruction instruction = line.instruction();
    // One without a place stands behind a test, which only inlining can decide.
    if (instruction instanceof Instruction.Refuse refuse
        && refuse.refusal().diagnostic().span() != null) {
      add(refuse.refusal());
    } else if (instruction instanceof Instruction.Initialize initialize) {
      initialize
          .type()
          .declared(MethodInfo.class, MethodInfo.CLASS_INITIALIZER)
          .forEach(this::enter);
    } else if (instruction instanceof Instruction.New made
        && made.type() instanceof ClassInfo type
        && !type.isLibrary()) {
      // Whoever gets the object may call what it overrides, the library included.
      type.declared(MethodInfo.class).stream()
          .filter(
              method ->
                  type.ancestors().stream()
                      .skip(1)
                      .flatMap(above -> above.declared(MethodInfo.class, method.name()).stream())
                      .anyMatch(method::overrides))
          .forEach(this::enter);
    } else if (instruction instanceof Instruction.Call call) {
      MethodInfo method = call.method();
      enter(method);
      if (method.isReflected()
          && !method.isAbstract()
          && method.owner().kind() != ClassInfo.Kind.INTERFACE
          && routines.of(method).lines().get(0).instruction() instanceof Instruction.Refuse refuse
          && line.focus() != null) {
        add(refuse.refusal().at(line.focus()));
      }
    }
  }

  private void enter(MethodInfo method) {
    if (!method.owner().isLibrary() && !method.isAbstract() && seen.add(method)) {
      open.add(routines.of(method));
    }
  }
}
