package dev.hyna.frontend.java;

import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Variable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a proof depends on something that a RIFL file leaves open, such as who else calls a
 * method.
 */
final class RiflDoubts {
  private final Routines routines;
  private final Labels labels;
  private final MethodInfo entry;
  private final List<MethodInfo> methods;

  /** The program must have been inlined. */
  RiflDoubts(Routines routines) {
    this.routines = routines;
    this.labels = routines.labels();
    this.entry = routines.entry();
    this.methods = routines.table().members(MethodInfo.class).toList();
  }

  /** Null if there is none. */
  @Nullable String doubt(boolean unobserved) {
    for (MethodInfo method : methods) {
      String reason = method == entry ? null : aboutCalls(method, unobserved);
      if (reason == null) {
        reason = aboutFields(method);
      }
      if (reason != null) {
        return reason;
      }
    }
    return null;
  }

  private @Nullable String aboutCalls(MethodInfo method, boolean unobserved) {
    List<Variable.@Nullable Level> levels = new ArrayList<>();
    for (int position = 1; position <= method.parameters().size(); position++) {
      levels.add(labels.source(method, position));
    }
    boolean secret = levels.contains(Variable.Level.SECRET);
    boolean seen = labels.isSink(method, Labels.VALUE);
    if (routines.reached(method).isEmpty()) {
      return unobserved && (secret || seen)
          ? "no sink is reached, and `"
              + entry
              + "` never calls the labelled method `"
              + method
              + "`; check that method with --entry"
          : null;
    }
    return secret && seen && levels.contains(null)
        ? "`"
            + method
            + "` leaks nothing with the arguments that the program passes, but may with others; check it with --entry, or make each parameter a source"
        : null;
  }

  private @Nullable String aboutFields(MethodInfo method) {
    for (Instruction instruction : routines.reached(method)) {
      if (instruction instanceof Instruction.Store store
          && entry.name().equals("main")
          && !method.initializes()
          && labels.source(store.field(), Labels.VALUE) == Variable.Level.SECRET) {
        return "`"
            + method
            + "` assigns the secret field `"
            + store.field().name()
            + "`, and the RIFL file does not say whether the new value is secret; begin after the assignment with --entry, or make the value's origin a source";
      } else if (instruction instanceof Instruction.Load load && isLeftToTheCaller(load.field())) {
        return "nothing leaks while `"
            + load.field().name()
            + "` keeps its default value, but a caller may set it; make the field a source, or give it an initializer";
      }
    }
    return null;
  }

  private boolean isLeftToTheCaller(FieldInfo field) {
    return !entry.isStatic()
        && !field.isStatic()
        && field.node() != null
        && field.initializer() == null
        && !field.has(Modifier.FINAL)
        && entry.owner().isSubtypeOf(field.owner())
        && labels.source(field, Labels.VALUE) == null
        && methods.stream()
            .flatMap(method -> routines.reached(method).stream())
            .noneMatch(
                instruction ->
                    instruction instanceof Instruction.Store store && store.field() == field);
  }
}
