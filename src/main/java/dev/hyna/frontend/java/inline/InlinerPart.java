package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Expr;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Inlines one kind of instruction. All parts share these ways to read and write the current call's
 * locals.
 */
abstract class InlinerPart {
  final Inliner inliner;
  final Drafter drafter;
  final PassFacts facts;
  final Routines routines;
  final Heap heap;
  final Labels labels;
  final ClassInfo string;

  InlinerPart(Inliner inliner) {
    this.inliner = inliner;
    this.drafter = inliner.drafter;
    this.facts = drafter.facts;
    this.routines = inliner.routines;
    this.heap = routines.heap();
    this.labels = routines.labels();
    this.string = routines.table().library(String.class);
  }

  Frame frame() {
    return inliner.frame();
  }

  ClassInfo library(Class<?> type) {
    return routines.table().library(type);
  }

  AbstractValue text(String text) {
    return AbstractValue.of(heap.text(text));
  }

  Piece piece(AbstractValue text) {
    return new Piece(text, string, false);
  }

  /** Whether it is a string or another value whose contents are not known while inlining. */
  static boolean isUnlisted(HeapObject object) {
    return object.isValue() && object.kind() != HeapObject.Kind.VALUE;
  }

  AbstractValue currentThread() {
    AbstractValue started = frame().stack.thread;
    return started != null ? started : AbstractValue.of(heap.mainThread());
  }

  /** The slot of a local of the current frame. */
  Slot slot(int index) {
    Frame frame = frame();
    Slot slot = frame.slots[index];
    if (slot == null) {
      Routine.Local local = frame.routine.locals().get(index);
      slot =
          facts.newSlot(
              Slot.Sort.LOCAL,
              local.type(),
              frame.routine.isLibrary() ? drafter.origin.span() : local.span());
      slot.name = frame.routine.isLibrary() ? null : local.name();
      frame.slots[index] = slot;
      frame.unused = Math.max(frame.unused, index + 1);
    }
    return slot;
  }

  AbstractValue local(int index) {
    return valueOf(slot(index));
  }

  /** A local without a value is one that a lambda names but never reads. */
  AbstractValue valueOf(Slot local) {
    ValueSet values = drafter.here().values().get(local);
    if (values instanceof ValueSet.References objects && objects.positionOf(Heap.STALE) >= 0) {
      facts.liveLocals.add(Objects.requireNonNull(facts.takenForDead.get(local)));
      throw new PassFacts.Restart();
    }
    if (values != null && values.only() == null) {
      drafter.coverage.evaluates(local);
    }
    return AbstractValue.folded(
        local.load(), values != null ? values : ValueSet.defaultOf(local.type));
  }

  AbstractValue evaluate(Expr expr) {
    return Evaluator.evaluate(expr, this::local);
  }

  List<Piece> pieces(List<Operand> operands) {
    return operands.stream()
        .map(operand -> new Piece(evaluate(operand.expr()), operand.type(), operand.constant()))
        .toList();
  }

  /** The objects that a value can be; none for a number. */
  Stream<HeapObject> objects(AbstractValue value) {
    return value.values() instanceof ValueSet.References
        ? value.values().ids().mapToObj(heap::object)
        : Stream.empty();
  }

  /** The instance or composed string that a value is in all runs, if there is one. */
  @Nullable HeapObject onlyInstance(AbstractValue value) {
    return !value.isFixed()
        ? null
        : objects(value)
            .filter(object -> object.kind() == HeapObject.Kind.INSTANCE || object.isComposed())
            .findFirst()
            .orElse(null);
  }

  AbstractValue unknown(JavaType type) {
    facts.hasUnknowns = true;
    return AbstractValue.of(heap.unknown(type));
  }

  /** Numbers something at the current line, in the current call and round. */
  int site(Object detail) {
    return facts.site(frame().context, frame().line, detail);
  }

  HeapObject siteObject(
      Object detail, HeapObject.Kind kind, JavaType type, @Nullable Object value) {
    return heap.instance(site(detail), kind, type, value, drafter.origin.span());
  }

  /** The value in a temporary of its own, unless it is a constant. */
  AbstractValue hold(AbstractValue value, JavaType type) {
    if (value.expr() instanceof Expr.Constant) {
      return value;
    }
    Slot slot = drafter.temporary(type);
    drafter.step(drafter.assign(slot, value));
    drafter.remember(slot, null);
    return new AbstractValue(slot.load(), value.values());
  }

  /** Does nothing where no run has a value to assign. */
  void assign(Routine.Local local, @Nullable AbstractValue value) {
    if (value != null) {
      Slot slot = slot(local.index());
      HeapObject object = onlyInstance(value);
      if (object != null && slot.name != null && !slot.name.equals("this")) {
        // A method's result is written straight to the slot of its caller.
        int depth = frame().depth + (slot.name.equals(local.name()) ? 1 : 0);
        heap.names.inLocal(object, slot.name, depth);
      }
      drafter.step(drafter.assign(slot, value));
    }
  }
}
