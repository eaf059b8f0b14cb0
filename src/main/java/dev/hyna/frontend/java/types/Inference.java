package dev.hyna.frontend.java.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Infers the type arguments of one call by matching the types of its parameters against those of
 * its arguments. The type that the result is wanted as fills in what the arguments leave open.
 *
 * <p>This is much less than the language specification asks for. A variable that stays open is
 * {@link GenericType.Uninferred}, and a cast that rests on an inferred type is never taken to fail.
 */
public final class Inference {
  private final ClassTable table;
  private final Map<TypeVariable, GenericType> fixed = new HashMap<>();
  private final Set<TypeVariable> open = new HashSet<>();
  private final Map<TypeVariable, GenericType> fromArguments = new HashMap<>();
  private final Map<TypeVariable, GenericType> fromContext = new HashMap<>();

  /** Those of the bindings that are uninferred are open too. */
  public Inference(
      ClassTable table, Map<TypeVariable, GenericType> bindings, List<TypeVariable> variables) {
    this.table = table;
    open.addAll(variables);
    bindings.forEach(
        (variable, type) -> {
          if (type instanceof GenericType.Uninferred) {
            open.add(variable);
          } else {
            fixed.put(variable, type);
            open.remove(variable);
          }
        });
  }

  /** Learns from a value that is passed or returned. */
  public void argument(GenericType formal, GenericType actual) {
    match(formal, table.boxed(actual), fromArguments);
  }

  /** Learns from the type that a result is wanted as. */
  public void target(GenericType result, GenericType wanted) {
    if (result instanceof TypeVariable && wanted.erased().isReference()) {
      match(result, wanted, fromContext);
    } else if (wanted instanceof GenericType.Applied applied) {
      Map<TypeVariable, GenericType> wantedArguments = applied.bindingsFor(applied.erased());
      result
          .bindingsFor(applied.erased())
          .forEach(
              (variable, own) ->
                  match(own, Objects.requireNonNull(wantedArguments.get(variable)), fromContext));
    }
  }

  private void match(GenericType formal, GenericType actual, Map<TypeVariable, GenericType> found) {
    if (actual instanceof GenericType.Wildcard wildcard) {
      if (!wildcard.bound().erased().is(Object.class)) {
        match(formal, wildcard.bound(), wildcard.isSuper() ? fromContext : found);
      }
    } else if (actual instanceof GenericType.Uninferred
        || !actual.erased().isReference()
        || actual == Basic.NULL) {
      return;
    } else if (formal instanceof TypeVariable variable && open.contains(variable)) {
      found.merge(
          variable,
          actual,
          (one, other) -> found.equals(fromArguments) ? join(table, List.of(one, other)) : one);
    } else if (formal instanceof GenericType.Wildcard wildcard) {
      match(wildcard.bound(), actual, wildcard.isSuper() ? fromContext : found);
    } else if (formal instanceof GenericType.ArrayOf array
        && actual.erased() instanceof JavaType.Array) {
      match(array.element(), actual.component(), found);
    } else if (formal instanceof GenericType.Applied applied) {
      Map<TypeVariable, GenericType> formals = applied.bindingsFor(applied.erased());
      Map<TypeVariable, GenericType> actuals = actual.bindingsFor(applied.erased());
      for (TypeVariable variable : applied.erased().variables()) {
        match(
            Objects.requireNonNull(formals.get(variable)),
            actuals.getOrDefault(variable, table.uninferred()),
            found);
      }
    }
  }

  /** The type, as far as it is known by now. */
  public GenericType apply(GenericType type) {
    Map<TypeVariable, GenericType> bindings = new HashMap<>(fixed);
    open.forEach(
        variable ->
            bindings.put(
                variable,
                fromArguments.getOrDefault(
                    variable, fromContext.getOrDefault(variable, table.uninferred()))));
    return type.substitute(bindings);
  }

  /** The nearest common supertype of reference types: a class if there is one besides Object. */
  public static GenericType join(ClassTable table, List<GenericType> all) {
    List<GenericType> types = all.stream().filter(type -> type != Basic.NULL).distinct().toList();
    if (types.size() <= 1) {
      return types.isEmpty() ? Basic.NULL : types.get(0);
    }
    List<JavaType> candidates = new ArrayList<>(types.stream().map(GenericType::erased).toList());
    candidates.addAll(
        candidates.get(0) instanceof ClassInfo first
            ? first.ancestors()
            : List.of(table.library(Object.class)));
    List<JavaType> bounds =
        candidates.stream()
            .distinct()
            .filter(bound -> types.stream().allMatch(type -> type.isAssignableTo(bound)))
            .toList();
    List<JavaType> nearest =
        bounds.stream()
            .filter(
                bound ->
                    bounds.stream()
                        .noneMatch(other -> !other.equals(bound) && other.isSubtypeOf(bound)))
            .toList();
    if (nearest.isEmpty()
        || types.contains(table.uninferred())
        || (nearest.size() > 1
            && nearest.get(0) instanceof ClassInfo face
            && face.kind() == ClassInfo.Kind.INTERFACE)) {
      return table.uninferred();
    }
    if (!(nearest.get(0) instanceof ClassInfo common) || common.variables().isEmpty()) {
      return nearest.get(0);
    }
    List<GenericType> arguments = new ArrayList<>();
    for (TypeVariable variable : common.variables()) {
      List<GenericType> given =
          types.stream()
              .map(type -> type.bindingsFor(common).getOrDefault(variable, table.uninferred()))
              .filter(GenericType::isFullyInferred)
              .distinct()
              .toList();
      arguments.add(given.size() == 1 ? given.get(0) : table.uninferred());
    }
    return new GenericType.Applied(common, arguments);
  }
}
