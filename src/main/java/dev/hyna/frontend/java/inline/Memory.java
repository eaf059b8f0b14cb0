package dev.hyna.frontend.java.inline;

import com.github.javaparser.ast.body.VariableDeclarator;
import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.draft.Edge.Manner;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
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
final class Memory {
  private final Inliner inliner;
  private final Drafter drafter;
  private final Heap heap;

  Memory(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.heap = inliner.routines.heap();
  }

  void execute(Instruction.Memory instruction) {
    if (instruction instanceof Instruction.New made) {
      Known length = made.length() == null ? null : inliner.evaluate(made.length());
      inliner.assign(made.to(), Known.of(make(made.type(), length, made.constant())));
    } else if (instruction instanceof Instruction.NewLike made) {
      List<JavaType> types =
          inliner.objects(inliner.evaluate(made.other())).map(HeapObject::type).distinct().toList();
      if (types.size() > 1) {
        throw Refusal.unsupported(
            "copying an array that can be of several classes",
            "make a new array, and call System.arraycopy");
      }
      inliner.assign(
          made.to(), Known.of(make(types.get(0), inliner.evaluate(made.length()), null)));
    } else if (instruction instanceof Instruction.Clone clone) {
      copy(clone.to(), inliner.evaluate(clone.other()));
    } else if (instruction instanceof Instruction.HoldsLock query) {
      inliner.assign(query.to(), holdsLock());
    } else if (instruction instanceof Instruction.Await await) {
      Map<Integer, Known> loaded = new HashMap<>();
      IntFunction<Known> locals =
          index -> loaded.containsKey(index) ? loaded.get(index) : inliner.local(index);
      for (Instruction.Load load : await.loads()) {
        loaded.put(
            load.to().index(),
            load(
                load.field(),
                load.object() == null ? holder(null) : Evaluator.evaluate(load.object(), locals)));
      }
      Expr guard = Evaluator.evaluate(await.guard(), locals).expr();
      drafter.step(guard, List.of(), guard.is(true) ? Origin.Kind.STATEMENT : Origin.Kind.WAIT);
      drafter.point = guard.is(false) ? null : drafter.point;
    } else if (instruction instanceof Instruction.Load load) {
      inliner.assign(load.to(), load(load.field(), holder(load.object())));
    } else if (instruction instanceof Instruction.Store store) {
      Known holder = holder(store.object());
      Known given = inliner.evaluate(store.value());
      Known value =
          inliner.routines.labels().isSink(store.field(), Labels.VALUE)
              ? inliner.strings.listed(given)
              : given;
      if (value != null
          && !inliner.secrets.initializes(store.field(), holder)
          && holder.each().stream()
              .noneMatch(
                  object -> inliner.secrets.standsForSecret(slot(store.field(), object), value))) {
        drafter.step(Expr.of(true), store(store.field(), holder, value), Origin.Kind.STATEMENT);
      }
    } else if (instruction instanceof Instruction.Initial initial) {
      drafter.step(
          Expr.of(true),
          store(initial.field(), holder(initial.object()), inliner.evaluate(initial.value())),
          Origin.Kind.STATEMENT);
    } else if (instruction instanceof Instruction.Update update) {
      update(update);
    } else {
      inliner.elements.execute(instruction);
    }
  }

  /** Every lock that the thread may have taken has a slot by now, which counts the holds. */
  private Known holdsLock() {
    Expr holds = Expr.of(false);
    for (Slot any : List.copyOf(drafter.facts.slots)) {
      if (any.field != null
          && any.object != null
          && any.field.kind() == FieldInfo.Kind.PER_THREAD
          && !any.field.owner().is(Object.class)
          && drafter.here().values().get(any) != null) {
        Known own = read(slot(any.field, any.object.id()));
        holds = Expr.or(holds, Evaluator.binary(Operator.NOT_EQUAL, own, Known.of(0)).expr());
      }
    }
    return Known.truth(holds);
  }

  private void copy(Local to, Known original) {
    List<JavaType> types = inliner.objects(original).map(HeapObject::type).distinct().toList();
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
        || fields.stream()
            .anyMatch(field -> inliner.routines.labels().isSink(field, Labels.VALUE))) {
      throw Refusal.unsupported(
          "cloning this object", "write a constructor that copies the fields");
    }
    Known copy = Known.of(make(type, null, null));
    for (FieldInfo field : fields) {
      drafter.step(
          Expr.of(true),
          store(field, copy, inliner.hold(load(field, original), field.type())),
          Origin.Kind.STATEMENT);
    }
    inliner.assign(to, copy);
  }

  /** A static field counts as one of the null object. */
  Known holder(@Nullable Expr object) {
    return inliner.evaluate(object != null ? object : Heap.reference(Heap.NULL));
  }

  HeapObject make(JavaType type, @Nullable Known length, @Nullable FieldInfo constant) {
    Frame frame = inliner.frame();
    HeapObject object =
        constant != null
            ? heap.constant(constant)
            : inliner.siteObject(type, HeapObject.Kind.INSTANCE, type, null);
    frame.region.made.add(object);
    List<Effect> effects = new ArrayList<>();
    if (length != null) {
      effects.addAll(store(inliner.routines.arrayLength(), Known.of(object), length));
      effects.addAll(inliner.elements.make(object, length.values().range()));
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
    drafter.step(Expr.of(true), effects, Origin.Kind.STATEMENT);
    return object;
  }

  /** A new slot holds its default anyway, unless an earlier round of a loop has used it. */
  List<Effect> clear(Slot slot) {
    Possible nothing = Possible.defaultOf(slot.type);
    boolean reused = inliner.frame().region.rolled > 0;
    drafter.access(slot, nothing, reused ? Manner.INITIALIZING : Manner.IMPLIED);
    drafter.remember(slot, nothing);
    return reused
        ? List.of(new Effect.Assign(slot.place(), Known.folded(slot.load(), nothing).expr(), null))
        : List.of();
  }

  Slot slot(FieldInfo field, long holder) {
    HeapObject object = heap.object((int) holder);
    int thread =
        field.kind() == FieldInfo.Kind.PER_THREAD ? drafter.here().moment().thread().id() : -1;
    Span span =
        field.node() == null || field.owner().isLibrary()
            ? drafter.origin.span()
            : field
                .owner()
                .span(
                    field.node() instanceof VariableDeclarator declarator
                        ? declarator.getName()
                        : field.node());
    return drafter.facts.slot(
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
                  : Possible.defaultOf(field.type());
          if (declared
              || field.kind() == FieldInfo.Kind.MUTEX
              || field.name().equals("value")
              || field == inliner.routines.arrayLength()) {
            slot.name =
                field.isStatic()
                    ? field.owner().simpleName() + "_" + field.name()
                    : object.title() + "." + field.name();
          }
        });
  }

  Known load(FieldInfo field, Known holder) {
    return holder.select(object -> read(slot(field, object)));
  }

  Known read(Slot slot) {
    Possible values = valuesAt(slot);
    // Nothing is known of an object whose maker this pass has not yet seen; the next one will know.
    return Known.folded(slot.load(), values != null ? values : Possible.defaultOf(slot.type));
  }

  /** Notes a read of the next step. Null if nothing has been written that it could find. */
  @Nullable Possible valuesAt(Slot slot) {
    drafter.access(slot, null, mannerOf(slot));
    inliner.secrets.noteRead(slot);
    return drafter.facts.withInterference(slot, own(slot), drafter.here().moment());
  }

  private @Nullable Possible own(Slot slot) {
    Possible written = drafter.here().values().get(slot);
    return written != null ? written : Drafter.unwritten(slot);
  }

  /** The effects of a store, which the caller puts in a step. */
  List<Effect> store(FieldInfo field, Known holder, Known value) {
    List<Effect> effects = new ArrayList<>();
    HeapObject stored = inliner.onlyInstance(value);
    for (long object : holder.each()) {
      Slot slot = slot(field, object);
      if (stored != null) {
        heap.names.inField(stored, field, heap.object((int) object));
      }
      write(slot, value.values(), holder.values().only() != null);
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
  void write(Slot slot, Possible values, boolean surely) {
    if (values instanceof Possible.References && slot.isObserved(inliner.routines.labels())) {
      values.ids().mapToObj(heap::object).forEach(Exactness::requireShowable);
    }
    Possible before = surely ? null : own(slot);
    drafter.access(slot, values, mannerOf(slot));
    drafter.remember(slot, before == null ? values : before.join(values));
  }

  private Manner mannerOf(Slot slot) {
    Frame.Region region = inliner.frame().region;
    HeapObject object = slot.whole().object;
    boolean own =
        region.initializing != null
            && (object != null
                ? region.made.lastIndexOf(object) >= 0
                : slot.field != null && slot.field.owner() == region.initializing);
    return own
        ? Manner.INITIALIZING
        : inliner.frame().isInThreadSafeModel() ? Manner.ORDERED : Manner.PLAIN;
  }

  private void update(Instruction.Update update) {
    Known holder = holder(update.object());
    Known before = load(update.field(), holder);
    Expr guard =
        Evaluator.evaluate(
                update.guard(),
                index -> index == update.old().index() ? before : inliner.local(index))
            .expr();
    List<Effect> effects =
        new ArrayList<>(List.of(drafter.assign(inliner.slot(update.old().index()), before)));
    FieldInfo flag = update.interrupted();
    Expr interrupted = flag == null ? Expr.of(false) : load(flag, inliner.currentThread()).expr();
    Known value =
        inliner.evaluate(
            interrupted.is(false)
                ? update.value()
                : Expr.conditional(update.guard(), update.value(), update.old().load()));
    guard = Expr.or(interrupted, guard);
    if (!update.value().equals(update.old().load())) {
      effects.addAll(store(update.field(), holder, value));
    }
    drafter.step(guard, effects, guard.is(true) ? Origin.Kind.STATEMENT : Origin.Kind.WAIT);
    if (guard.is(false)) {
      drafter.point = null;
    } else if (update.field().kind() == FieldInfo.Kind.MUTEX
        && update.value().operands().isEmpty()) {
      ThreadContext moment = drafter.here().moment();
      Set<Slot> held = new HashSet<>(moment.held());
      List<Slot> locks =
          holder.each().stream().map(object -> slot(update.field(), object)).toList();
      if (value.values().equals(Possible.of(0))) {
        locks.forEach(held::remove);
      } else if (locks.size() == 1) {
        held.addAll(locks);
      }
      drafter.point =
          drafter
              .here()
              .with(new ThreadContext(moment.thread(), moment.started(), moment.running(), held));
    }
  }
}
