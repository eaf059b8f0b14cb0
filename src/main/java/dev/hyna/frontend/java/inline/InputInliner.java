package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Odds;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Inlines the taking of inputs. */
final class InputInliner extends InlinerPart {

  /** How many of the calls that were inlined so far take an input. */
  int taken;

  InputInliner(Inliner inliner) {
    super(inliner);
  }

  void take(Instruction.Input input) {
    taken++;
    Instruction.Source source = input.source();
    Slot slot = slot(input.to().index());
    boolean countable =
        frame().region.rolled == 0 && drafter.here().concurrency().thread().id() == 0;
    if (source.timing() == Instruction.Timing.START
        && source.type() instanceof JavaType.Array type) {
      assign(input.to(), AbstractValue.of(array(source, type, input.length())));
    } else if (source.timing() == Instruction.Timing.START) {
      slot.name = source.name();
      open(slot, valuesOf(source, source.type(), 1), source.level());
    } else if (source.timing() == Instruction.Timing.STREAM
        && countable
        && !(facts.reading.hasAllRuns() && facts.samplesTexts)
        && !source.type().isFloating()) {
      assign(input.to(), next(source));
    } else if (source.timing() == Instruction.Timing.DRAW && input.length() != null) {
      BigInteger bound = evaluate(input.length()).values().range().max().max(BigInteger.ONE);
      read(
          slot,
          source,
          ValueSet.of(new Type.Range(BigInteger.ZERO, bound.subtract(BigInteger.ONE))));
    } else {
      read(slot, source, valuesOf(source, source.type(), 1));
    }
  }

  private void read(Slot slot, Instruction.Source source, ValueSet values) {
    boolean isDraw = source.timing() == Instruction.Timing.DRAW;
    slot.name = source.name();
    slot.level = source.level();
    slot.tainted = source.level() == Variable.Level.SECRET;
    slot.clock = source.timing() == Instruction.Timing.CLOCK;
    slot.optional = slot.clock || isDraw;
    drafter.assign(slot, new AbstractValue(slot.load(), values));
    drafter.step(new Effect.Read(slot.place(), isDraw ? Odds.UNIFORM : null));
  }

  /** An input that stands, in a proof, for a value that is not known. */
  AbstractValue any(String name, JavaType type, Variable.Level level) {
    Slot slot = drafter.temporary(type);
    Instruction.Source source =
        new Instruction.Source(name, type, level, null, Instruction.Timing.CALL);
    ValueSet values = type.isUnboxedNumber() ? valuesOf(source, type, 1) : unknown(source, type, 1);
    read(slot, source, values);
    slot.optional = level == Variable.Level.SECRET;
    drafter.remember(slot, null);
    return AbstractValue.folded(slot.load(), values);
  }

  AbstractValue lengthOf(HeapObject secret) {
    Slot slot = namedSlot(List.of(secret, "length"), Basic.INT, secret.title() + ".length");
    ValueSet values = ValueSet.between(0, Integer.MAX_VALUE);
    slot.tainted = true;
    drafter.initialInputs.add(new Draft.InitialInput(slot, values, Variable.Level.SECRET));
    return new AbstractValue(slot.load(), values);
  }

  /** Each public input is a value of its own, unless a loop keeps that of an earlier round. */
  private ValueSet unknown(Instruction.Source source, JavaType type, int count) {
    facts.hasUnknowns = true;
    List<HeapObject> values =
        IntStream.range(0, Math.max(1, count))
            .mapToObj(
                i -> siteObject(List.of(source, i), HeapObject.Kind.PUBLIC_UNKNOWN, type, null))
            .toList();
    if (source.level() != Variable.Level.PUBLIC || facts.forgotten.contains(values.get(0))) {
      return unknown(type).values();
    }
    frame().region.made.addAll(values);
    return ValueSet.objects(values.stream().mapToInt(HeapObject::id));
  }

  private ValueSet samples(Instruction.Source source, JavaType type) {
    drafter.partial(
        "only some "
            + (type.isFloating() ? "numbers" : "strings")
            + " were tried for `"
            + source.name()
            + "`; "
            + (type.isFloating()
                ? "count in whole units with int or long"
                : "compare it only with equals, or bound the length of a labelled string with @Range"));
    List<Object> samples =
        inliner.samples().values(type, source.timing() == Instruction.Timing.DRAW);
    int[] ids =
        samples.stream()
            .mapToInt(sample -> heap.object(heap.fromHost(type, sample)).id())
            .toArray();
    Arrays.stream(ids).forEach(facts.computedTexts::add);
    return ValueSet.objects(Arrays.stream(ids));
  }

  void take(Instruction.InputField input) {
    Instruction.Source source = input.source();
    open(
        inliner.fields.slot(input.field(), inliner.fields.holder(input.object()).each().get(0)),
        valuesOf(source, source.type(), 1),
        source.level());
  }

  private void open(Slot slot, ValueSet values, Variable.Level level) {
    requireOnce();
    drafter.initialInputs.add(new Draft.InitialInput(slot, values, level));
    slot.tainted |= level == Variable.Level.SECRET;
    if (slot.sort == Slot.Sort.ARRAY) {
      slot.unwritten = values;
    } else {
      drafter.access(slot, values, Edge.Manner.IMPLIED);
      drafter.remember(slot, values);
      drafter.skip();
    }
  }

  private Slot namedSlot(List<Object> key, JavaType type, String name) {
    return facts.slot(key, Slot.Sort.FIELD, type, drafter.origin.span(), slot -> slot.name = name);
  }

  private void requireOnce() {
    if (frame().region.rolled > 0) {
      throw Refusal.unbounded(
          "there is no bound on how many inputs are taken here",
          "give the loop a constant count, or read numbers with secretInt() or publicInt()");
    }
  }

  /**
   * The k-th call of a source gives the k-th of its values, which are all chosen before the run.
   */
  private AbstractValue next(Instruction.Source source) {
    Slot counter =
        facts.slot(
            List.of(source),
            Slot.Sort.FIELD,
            Basic.INT,
            drafter.origin.span(),
            slot -> slot.unwritten = ValueSet.of(0));
    AbstractValue count = inliner.fields.read(counter);
    AbstractValue value =
        count.select(
            position -> {
              String name = position == 0 ? source.name() : source.name() + "#" + (position + 1);
              Slot slot = namedSlot(List.of(source, position), source.type(), name);
              ValueSet values = valuesOf(source, source.type(), 1);
              drafter.initialInputs.add(new Draft.InitialInput(slot, values, source.level()));
              return AbstractValue.folded(slot.load(), values);
            });
    Slot chosen = drafter.temporary(source.type());
    AbstractValue more = Evaluator.binary(Operator.ADD, count, AbstractValue.of(1));
    Effect choose = drafter.assign(chosen, value);
    inliner.fields.write(counter, more.values(), true);
    drafter.step(List.of(choose, new Effect.Assign(counter.place(), more.expr(), null)));
    drafter.remember(chosen, null);
    return AbstractValue.folded(chosen.load(), value.values());
  }

  private HeapObject array(
      Instruction.Source source, JavaType.Array type, @Nullable Expr fixedLength) {
    AbstractValue length;
    if (fixedLength != null) {
      length = evaluate(fixedLength);
    } else {
      Slot slot = namedSlot(List.of(source, site(source)), Basic.INT, source.name() + ".length");
      length = new AbstractValue(slot.load(), ValueSet.between(0, Integer.MAX_VALUE));
      open(slot, length.values(), source.level());
    }
    HeapObject object = inliner.fields.make(type, length, null);
    Slot array = inliner.arrays.array(object.id());
    array.name = source.name();
    open(array, valuesOf(source, type.element(), array.capacity), source.level());
    return object;
  }

  /**
   * While strings are only compared and shown, it is enough to offer those that they are compared
   * with, and as many others as two runs can take in.
   */
  private ValueSet valuesOf(Instruction.Source source, JavaType type, int count) {
    if (!Routines.canBeInput(type)) {
      throw Routines.noInput(source.name(), source.type());
    } else if (type.isFloating() || (type.is(String.class) && facts.samplesTexts)) {
      if (!facts.reading.hasAllRuns()) {
        return samples(source, type);
      }
      ValueSet unknown = unknown(source, type, count);
      // A secret that is taken once has an object of its own, so that its length stays the same.
      return source.level() == Variable.Level.SECRET
              && count == 1
              && frame().region.rolled == 0
              && source.type() == type
              && !type.isFloating()
          ? ValueSet.object(siteObject(source, HeapObject.Kind.UNKNOWN, type, null).id())
          : unknown;
    } else if (type instanceof Basic basic) {
      Type.Range range = source.range();
      if (range != null && !(basic.isIntegral() && basic.range().covers(range))) {
        throw new Refusal(
            JavaCode.JAVA_LABEL,
            "the range " + range + " does not fit `" + basic.simpleName() + "`",
            null,
            null);
      }
      return ValueSet.of(range != null ? range : basic.range());
    } else if (type.isEnum()) {
      return ValueSet.objects(heap.constantsOf((ClassInfo) type).stream().mapToInt(HeapObject::id));
    }

    if (frame().region.rolled > 0) {
      throw facts.sampleTexts();
    }
    drafter.textInputs += count;
    facts.textInputs = Math.max(facts.textInputs, Math.max(1, drafter.textInputs));
    facts.spend(facts.texts.size() + facts.textInputs);
    return ValueSet.objects(
        IntStream.concat(
            facts.texts.stream().mapToInt(id -> id),
            IntStream.rangeClosed(1, 2 * facts.textInputs)
                .map(number -> heap.freshText(number).id())));
  }
}
