package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A local, a field or an array of the inlined program, before it has a variable. Expressions refer
 * to it by a placeholder variable whose first cell is its id.
 */
public final class Slot {
  /** What it is part of. */
  public enum Sort {
    /** A variable of one call. */
    LOCAL,
    FIELD,
    /** All elements of an array; its type is theirs. */
    ARRAY,
    /** One element, which only the analysis tells from the others. */
    ELEMENT,
    /** Stands for an element that is not kept. */
    UNKNOWN
  }

  public final int id;
  public final Sort sort;
  public final JavaType type;
  public final Span span;

  /** Null for a temporary. */
  public @Nullable String name;

  /** The field that it is, or that an array is named after. */
  public @Nullable FieldInfo field;

  public @Nullable HeapObject object;

  /** What it holds where nothing has been written; null if it is not read there. */
  public @Nullable ValueSet unwritten;

  /** The array that this slot is an element of, if it is one. */
  public @Nullable Slot array;

  public int index;

  /** How many elements of an array are kept, and whether those are all. */
  public int capacity;

  public boolean complete = true;

  /** The level of the input that a step reads into this local, if one does. */
  public Variable.Level level = Variable.Level.NEITHER;

  /** Whether that input is taken only where something depends on it, and whether it is the time. */
  public boolean optional;

  public boolean clock;

  /** Whether it is a secret input, or has been assigned from one. */
  public boolean tainted;

  private @Nullable Variable variable;

  public Slot(int id, Sort sort, JavaType type, Span span) {
    this.id = id;
    this.sort = sort;
    this.type = type;
    this.span = span;
  }

  /** The slot that becomes a variable: an element's array, or this one. */
  public Slot whole() {
    return array != null ? array : this;
  }

  public Variable variable() {
    if (variable == null) {
      boolean isArray = sort == Sort.ARRAY;
      variable =
          new Variable(
              id,
              "slot",
              Heap.typeOf(type),
              isArray,
              isArray ? JavaLimits.ARRAY_LENGTH : 1,
              Variable.Level.NEITHER,
              Variable.Role.LOCAL,
              Value.of(0),
              span);
    }
    return variable;
  }

  boolean isTemporary() {
    return sort == Sort.LOCAL && name == null;
  }

  public Place place() {
    return new Place(whole().variable(), array != null ? Expr.of(index) : null);
  }

  public Expr load() {
    return new Expr.Load(place());
  }

  /**
   * The declared field that labels and policies mean by it; for an array, they mean the elements.
   */
  public @Nullable FieldInfo declared() {
    return is(FieldInfo.Kind.DECLARED)
            && !isOfModel()
            && !(sort == Sort.FIELD && type instanceof JavaType.Array)
        ? field
        : null;
  }

  /** A static field that a model keeps for itself, such as the count of threads. */
  private boolean isOfModel() {
    return field != null && field.isStatic() && field.owner().isLibrary() && !field.isReflected();
  }

  public boolean isObserved(Labels labels) {
    FieldInfo declared = whole().declared();
    return declared != null && labels.isSink(declared, Labels.VALUE);
  }

  /** Whether its values, such as threads and sets of them, stop growing soon by themselves. */
  public boolean isBookkeeping() {
    return is(FieldInfo.Kind.INTERNAL) || is(FieldInfo.Kind.MUTEX);
  }

  public boolean is(FieldInfo.Kind kind) {
    return field != null && field.kind() == kind;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
