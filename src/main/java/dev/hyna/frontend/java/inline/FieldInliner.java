package dev.hyna.frontend.java.inline;

import com.github.javaparser.ast.body.VariableDeclarator;
import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.draft.Edge.Manner;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Inlines the making of objects and the accesses to their fields. */
final class FieldInliner extends InlinerPart {

  FieldInliner(Inliner inliner) {
    super(inliner);
  }

  void execute(Instruction.Memory instruction) {
    if (instruction instanceof Instruction.New made) {
      AbstractValue length = made.length() == null ? null : evaluate(made.length());
      assign(made.to(), AbstractValue.of(make(made.type(), length, made.constant())));
    } else if (instruction instanceof Instruction.NewLike made) {
      List<JavaType> types =
          objects(evaluate(made.other())).map(HeapObject::type).distinct().toList();
      if (types.size() > 1) {
        throw Refusal.unsupported(
            "copying an array that can be of several classes",
            "make a new array, and call System.arraycopy");
      }
      assign(made.to(), AbstractValue.of(make(types.get(0), evaluate(made.length()), null)));
    } else if (instruction instanceof Instruction.Clone clone) {
      copy(clone.to(), evaluate(clone.other()));
    } else if (instruction instanceof Instruction.HoldsLock query) {
      assign(query.to(), holdsLock());
    } else if (instruction instanceof Instruction.Await await) {
      Map<Integer, AbstractValue> loaded = new HashMap<>();
      IntFunction<AbstractValue> locals =
          index -> loaded.containsKey(index) ? loaded.get(index) : local(index);
      for (Instruction.Load load : await.loads()) {
        loaded.put(
            load.to().index(),
            load(
                load.field(),
                load.object() == null ? holder(null) : Evaluator.evaluate(load.object(), locals)));
      }
      drafter.await(Evaluator.evaluate(await.guard(), locals).expr(), List.of());
    } else if (instruction instanceof Instruction.Load load) {
      assign(load.to(), load(load.field(), holder(load.object())));
    } else if (instruction instanceof Instruction.Store store) {
      AbstractValue holder = holder(store.object());
      AbstractValue given = evaluate(store.value());
      AbstractValue value =
          labels.isSink(store.field(), Labels.VALUE) ? inliner.strings.listed(given) : given;
      if (value != null
          && !inliner.secrets.initializes(store.field(), holder)
          && holder.each().stream()
              .noneMatch(
                  object -> inliner.secrets.standsForSecret(slot(store.field(), object), value))) {
        drafter.step(store(store.field(), holder, value));
      }
    } else if (instruction instanceof Instruction.Initial initial) {
      drafter.step(store(initial.field(), holder(initial.object()), evaluate(initial.value())));
    } else if (instruction instanceof Instruction.Update update) {
      update(update);
    } else {
      inliner.arrays.execute(instruction);
    }
  }

  /** Every lock that the thread may have taken has a slot by now, which counts the holds. */
  private AbstractValue holdsLock() {
    Expr holds = Expr.of(false);
    for (Slot any : List.copyOf(facts.slots)) {
      if (any.field != null
          && any.object != null
          && any.field.kind() == FieldInfo.Kind.PER_THREAD
          && !any.field.owner().is(Object.class)
          && drafter.here().values().get(any) != null) {
        AbstractValue own = read(slot(any.field, any.object.id()));
        holds =
            Expr.or(holds, Evaluator.binary(Operator.NOT_EQUAL, own, AbstractValue.of(0)).expr());
      }
    }
    return AbstractValue.truth(holds);
  }

  private void copy(Local to, AbstractValue original) {
    List<JavaType> types = objects(original).map(HeapObject::type).distinct().toList();
    List<FieldInfo> fields =
        types.get(0) instanceof ClassInfo type
            ? type.ancestors().stream()
                .flatMap(above -> above.declared(FieldInfo.class).stream())
                .filter(field -> !field.isStatic())
                .toList()
            : List.of();
    if (types.size() > 1
        || !(types.get(0) instanceof ClassInfo type)
        || type.ancestors().stream()
            .anyMatch(
                above ->
                    above.isLibrary()
                        ? above.kind() == ClassInfo.Kind.CLASS && !above.is(Object.class)
                        : above.hasHidden(""))
        || fields.stream().anyMatch(field -> labels.isSink(field, Labels.VALUE))) {
      throw Refusal.unsupported(
          "cloning this object", "write a constructor that copies the fields");
    }
    AbstractValue copy = AbstractValue.of(make(type, null, null));
    for (FieldInfo field : fields) {
      drafter.step(store(field, copy, hold(load(field, original), field.type())));
    }
    assign(to, copy);
  }

  /** A static field counts as one of the null object. */
  AbstractValue holder(@Nullable Expr object) {
    return evaluate(object != null ? object : Heap.reference(Heap.NULL));
  }

  HeapObject make(JavaType type, @Nullable AbstractValue length, @Nullable FieldInfo constant) {
    Frame frame = frame();
    HeapObject object =
        constant != null
            ? heap.constant(constant)
            : siteObject(type, HeapObject.Kind.INSTANCE, type, null);
    frame.region.made.add(object);
    List<Effect> effects = new ArrayList<>();
    if (length != null) {
      effects.addAll(store(routines.arrayLength(), AbstractValue.of(object), length));
      effects.addAll(inliner.arrays.make(object, length.values().range()));
    } else {
      for (ClassInfo owner : ((ClassInfo) type).ancestors()) {
        for (FieldInfo field :
            owner.hasSource() ? owner.declared(FieldInfo.class) : List.<FieldInfo>of()) {
          if (!field.isStatic()
              && !field.isReflected()
              && field.kind() == FieldInfo.Kind.DECLARED) {
            effects.addAll(clear(slot(field, object.id())));
          }
        }
      }
    }
    drafter.step(effects);
    return object;
  }

  /** A new slot holds its default anyway, unless an earlier round of a loop has used it. */
  List<Effect> clear(Slot slot) {
    ValueSet nothing = ValueSet.defaultOf(slot.type);
    boolean reused = frame().region.rolled > 0;
    drafter.access(slot, nothing, reused ? Manner.INITIALIZING : Manner.IMPLIED);
    drafter.remember(slot, nothing);
    return reused
        ? List.of(
            new Effect.Assign(
                slot.place(), AbstractValue.folded(slot.load(), nothing).expr(), null))
        : List.of();
  }

  Slot slot(FieldInfo field, long holder) {
    HeapObject object = heap.object((int) holder);
    int thread =
        field.kind() == FieldInfo.Kind.PER_THREAD ? drafter.here().concurrency().thread().id() : -1;
    Span span =
        field.node() == null || field.owner().isLibrary()
            ? drafter.origin.span()
            : field
                .owner()
                .span(
                    field.node() instanceof VariableDeclarator declarator
                        ? declarator.getName()
                        : field.node());
    return facts.slot(
        List.of(field, object, thread),
        Slot.Sort.FIELD,
        field.type(),
        span,
        slot -> {
          boolean declared = field.kind() == FieldInfo.Kind.DECLARED;
          slot.field = field;
          slot.object = field.isStatic() ? null : object;
          slot.unwritten =
              field.kind() == FieldInfo.Kind.CAPTURED || (declared && !field.isStatic())
                  ? null
                  : ValueSet.defaultOf(field.type());
          if (declared
              || field.kind() == FieldInfo.Kind.MUTEX
              || field.name().equals("value")
              || field == routines.arrayLength()) {
            slot.name =
                field.isStatic()
                    ? field.owner().simpleName() + "_" + field.name()
                    : object.title() + "." + field.name();
          }
        });
  }

  AbstractValue load(FieldInfo field, AbstractValue holder) {
    return holder.select(object -> read(slot(field, object)));
  }

  AbstractValue read(Slot slot) {
    ValueSet values = valuesAt(slot);
    // Nothing is known of an object whose maker this pass has not yet seen; the next one will know.
    return AbstractValue.folded(
        slot.load(), values != null ? values : ValueSet.defaultOf(slot.type));
  }

  /** Notes a read of the next step. Null if nothing has been written that it could find. */
  @Nullable ValueSet valuesAt(Slot slot) {
    drafter.access(slot, null, mannerOf(slot));
    inliner.secrets.noteRead(slot);
    return facts.withInterference(slot, own(slot), drafter.here().concurrency());
  }

  private @Nullable ValueSet own(Slot slot) {
    ValueSet written = drafter.here().values().get(slot);
    return written != null ? written : Drafter.unwritten(slot);
  }

  /** The effects of a store, which the caller puts in a step. */
  List<Effect> store(FieldInfo field, AbstractValue holder, AbstractValue value) {
    List<Effect> effects = new ArrayList<>();
    HeapObject stored = onlyInstance(value);
    for (long object : holder.each()) {
      Slot slot = slot(field, object);
      if (stored != null) {
        heap.names.inField(stored, field, heap.object((int) object));
      }
      write(slot, value.values(), holder.isFixed());
      effects.add(when(holder.is(object), new Effect.Assign(slot.place(), value.expr(), null)));
    }
    return effects;
  }

  static Effect when(Expr condition, Effect effect) {
    return condition.is(true) ? effect : new Effect.If(condition, List.of(effect), List.of(), null);
  }

  /**
   * Notes a write of the next step.
   *
   * @param surely false where the write may go to another slot instead
   */
  void write(Slot slot, ValueSet values, boolean surely) {
    if (values instanceof ValueSet.References && slot.isObserved(labels)) {
      values.ids().mapToObj(heap::object).forEach(ReferenceChecks::requireShowable);
    }
    ValueSet before = surely ? null : own(slot);
    drafter.access(slot, values, mannerOf(slot));
    drafter.remember(slot, before == null ? values : before.join(values));
  }

  private Manner mannerOf(Slot slot) {
    Frame.Region region = frame().region;
    HeapObject object = slot.whole().object;
    boolean own =
        region.initializing != null
            && (object != null
                ? region.made.lastIndexOf(object) >= 0
                : slot.field != null && slot.field.owner() == region.initializing);
    return own
        ? Manner.INITIALIZING
        : frame().isInThreadSafeModel() ? Manner.ORDERED : Manner.PLAIN;
  }

  private void update(Instruction.Update update) {
    AbstractValue holder = holder(update.object());
    AbstractValue before = load(update.field(), holder);
    Expr guard =
        Evaluator.evaluate(
                update.guard(), index -> index == update.old().index() ? before : local(index))
            .expr();
    List<Effect> effects =
        new ArrayList<>(List.of(drafter.assign(slot(update.old().index()), before)));
    FieldInfo flag = update.interrupted();
    Expr interrupted = flag == null ? Expr.of(false) : load(flag, currentThread()).expr();
    AbstractValue value =
        evaluate(
            interrupted.is(false)
                ? update.value()
                : Expr.conditional(update.guard(), update.value(), update.old().load()));
    guard = Expr.or(interrupted, guard);
    if (!update.value().equals(update.old().load())) {
      effects.addAll(store(update.field(), holder, value));
    }
    drafter.await(guard, effects);
    if (drafter.point != null
        && update.field().kind() == FieldInfo.Kind.MUTEX
        && update.value().operands().isEmpty()) {
      ThreadContext concurrency = drafter.here().concurrency();
      Set<Slot> held = new HashSet<>(concurrency.held());
      List<Slot> locks =
          holder.each().stream().map(object -> slot(update.field(), object)).toList();
      if (value.values().equals(ValueSet.of(0))) {
        locks.forEach(held::remove);
      } else if (locks.size() == 1) {
        held.addAll(locks);
      }
      drafter.point = drafter.here().with(concurrency.withHeld(held));
    }
  }
}
