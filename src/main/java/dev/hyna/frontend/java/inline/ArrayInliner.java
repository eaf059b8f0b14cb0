package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Inlines the accesses to arrays. Of an array that may be very long only the first elements are
 * kept; a run that reads another is cut off, unless the value turns out not to matter.
 */
final class ArrayInliner extends InlinerPart {

  ArrayInliner(Inliner inliner) {
    super(inliner);
  }

  void execute(Instruction.Memory instruction) {
    if (instruction instanceof Instruction.LoadElement load) {
      AbstractValue index = evaluate(load.index());
      AbstractValue holder = evaluate(load.array());
      for (long object : holder.each()) {
        Slot array = array(object);
        if (drafter.point != null && mayMiss(array, index) && isCutOff(array)) {
          inliner.control.cutUnless(
              Expr.or(
                  Expr.not(holder.is(object)),
                  Evaluator.binary(Operator.LESS, index, AbstractValue.of(array.capacity)).expr()),
              "only the first "
                  + array.capacity
                  + " elements of an array that may be longer than "
                  + JavaLimits.ARRAY_LENGTH
                  + " are kept; give it a constant length, or a length with a small @Range");
        }
      }
      if (inliner.countsSteps && drafter.point != null && !index.isFixed()) {
        touch(holder, index);
      }
      assign(
          load.to(),
          drafter.point == null ? null : holder.select(object -> load(array(object), index)));
    } else if (instruction instanceof Instruction.NewCells cells) {
      AbstractValue owner = new AbstractValue(Expr.of(0), frame().arguments.get(0));
      HeapObject object =
          siteObject(cells.to().type(), HeapObject.Kind.INSTANCE, cells.to().type(), null);
      frame().region.made.add(object);
      Slot array = array(object.id());
      array.capacity = JavaLimits.COLLECTION_SIZE;
      array.name = objects(owner).findFirst().orElseThrow().title() + ".elements";
      drafter.step(
          inliner.fields.store(
              routines.arrayLength(), AbstractValue.of(object), AbstractValue.of(array.capacity)));
      assign(cells.to(), AbstractValue.of(object));
    } else if (instruction instanceof Instruction.StoreElement store) {
      store(evaluate(store.array()), evaluate(store.index()), evaluate(store.value()));
    } else if (instruction instanceof Instruction.Adopt adopt) {
      adopt(adopt.field(), evaluate(adopt.array()));
    }
  }

  /**
   * An observer of `@control` sees the index, even where the element's value is known or unkept.
   */
  private void touch(AbstractValue holder, AbstractValue index) {
    for (long object : holder.each()) {
      Slot array = array(object);
      Expr kept = isKept(array, index);
      if (!array.type.isReference()
          && array.capacity > 0
          && (mayMiss(array, index) || load(array, index).values().only() != null)) {
        Slot copy = drafter.temporary(array.type);
        AbstractValue element =
            new AbstractValue(
                new Expr.Load(new Place(array.variable(), index.expr())),
                ValueSet.of(((Basic) array.type).range()));
        drafter.step(
            FieldInliner.when(Expr.and(holder.is(object), kept), drafter.assign(copy, element)));
      }
    }
  }

  Slot array(long id) {
    HeapObject object = heap.object((int) id);
    JavaType type = ((JavaType.Array) object.type()).element();
    return facts.slot(
        List.of(object),
        Slot.Sort.ARRAY,
        type,
        drafter.origin.span(),
        slot -> {
          slot.object = object;
          slot.name = object.title().replace("[]", "Array");
        });
  }

  List<Effect> make(HeapObject object, Type.Range length) {
    Slot array = array(object.id());
    array.unwritten = ValueSet.defaultOf(array.type);
    boolean complete = length.max().longValue() <= JavaLimits.ARRAY_LENGTH;
    int capacity = complete ? length.max().intValue() : JavaLimits.ARRAY_PREFIX;
    // A static initializer is inlined wherever it may run, and makes the same array each time.
    boolean again = frame().region.initializing != null;
    array.complete = complete && (array.complete || !again);
    array.capacity = again ? Math.max(array.capacity, capacity) : capacity;
    List<Effect> effects = new ArrayList<>();
    for (int i = 0; i < array.capacity && frame().region.rolled > 0; i++) {
      effects.addAll(inliner.fields.clear(element(array, i)));
    }
    return effects;
  }

  private Slot element(Slot array, int index) {
    return facts.slot(
        List.of(array, index),
        Slot.Sort.ELEMENT,
        array.type,
        array.span,
        slot -> {
          slot.array = array;
          slot.index = index;
        });
  }

  /** The elements that an index can select, among those that are kept. */
  private List<Slot> selected(Slot array, AbstractValue index) {
    Type.Range range = index.values().range();
    return IntStream.rangeClosed(
            Math.max(0, range.min().intValue()),
            Math.min(array.capacity - 1, range.max().intValue()))
        .mapToObj(i -> element(array, i))
        .toList();
  }

  private static boolean mayMiss(Slot array, AbstractValue index) {
    return !array.complete && index.values().range().max().intValue() >= array.capacity;
  }

  private static Expr isKept(Slot array, AbstractValue index) {
    return mayMiss(array, index)
        ? Expr.binary(Operator.LESS, index.expr(), Expr.of(array.capacity))
        : Expr.of(true);
  }

  /**
   * Whether a run that reads an element that is not kept is stopped. A reading with all runs
   * instead treats a number as a secret input.
   */
  private boolean isCutOff(Slot array) {
    return facts.reading.hasAllRuns()
        ? !array.type.isUnboxedNumber() && !array.type.isFloating()
        : facts.cutsLongArrays || !array.type.isUnboxedNumber();
  }

  private AbstractValue load(Slot array, AbstractValue index) {
    if (mayMiss(array, index) && !isCutOff(array)) {
      return facts.reading.hasAllRuns()
          ? inliner.inputs.any("element", array.type, Variable.Level.SECRET)
          : new AbstractValue(
              facts.newSlot(Slot.Sort.UNKNOWN, array.type, drafter.origin.span()).load(),
              ValueSet.of(((Basic) array.type).range()));
    }
    ValueSet values =
        selected(array, index).stream()
            .map(inliner.fields::valuesAt)
            .filter(Objects::nonNull)
            .reduce(ValueSet::join)
            .orElse(ValueSet.defaultOf(array.type));
    return AbstractValue.folded(new Expr.Load(new Place(array.variable(), index.expr())), values);
  }

  private void store(AbstractValue holder, AbstractValue index, AbstractValue given) {
    AbstractValue value =
        holder.each().stream().anyMatch(object -> array(object).isObserved(labels))
            ? inliner.strings.listed(given)
            : given;
    if (value == null) {
      return;
    }
    List<Effect> effects = new ArrayList<>();
    for (long object : holder.each()) {
      Slot array = array(object);
      if (array.type.isReference()
          && !value.values().ids().allMatch(id -> heap.object(id).type().isSubtypeOf(array.type))) {
        throw Refusal.unsupported(
            "a store that may throw ArrayStoreException",
            "give the array the type of the variable that holds it");
      }
      HeapObject stored = onlyInstance(value);
      if (stored != null) {
        heap.names.inArray(stored, heap.object((int) object), index.values().only());
      }
      List<Slot> selected = selected(array, index);
      if (selected.stream().anyMatch(slot -> inliner.secrets.standsForSecret(slot, value))) {
        continue;
      }
      boolean surely = holder.isFixed() && index.isFixed();
      selected.forEach(slot -> inliner.fields.write(slot, value.values(), surely));
      Expr kept = isKept(array, index);
      if (!selected.isEmpty()) {
        effects.add(
            FieldInliner.when(
                kept.is(true) ? holder.is(object) : Expr.and(holder.is(object), kept),
                new Effect.Assign(new Place(array.variable(), index.expr()), value.expr(), null)));
      }
    }
    drafter.step(effects);
  }

  private void adopt(FieldInfo field, AbstractValue holder) {

    Slot array =
        holder.isFixed() && holder.each().get(0) != Heap.NULL ? array(holder.each().get(0)) : null;
    if (labels.isSink(field, Labels.VALUE)) {
      if (array == null
          || !array.complete
          || !Routines.canBeInput(array.type)
          || inliner.fields.load(routines.arrayLength(), holder).values().only() == null
          || (array.field != null
              && array.field != field
              && labels.isSink(array.field, Labels.VALUE))
          || !frame().region.made.contains(array.object)) {
        throw Refusal.unsupported(
            "an observed array other than a new one of constant length",
            "write `" + field.name() + " = new int[4]` where it is declared");
      }
      array.field = field;
    } else if (array != null && array.field == null) {
      array.field = field;
    }
  }
}
