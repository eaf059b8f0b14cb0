package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Odds;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Inlines the taking of inputs. */
final class InputInliner {
  private final Inliner inliner;
  private final Drafter drafter;
  private final Heap heap;

  InputInliner(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.heap = inliner.routines.heap();
  }

  void take(Instruction.Input input) {
    Instruction.Source source = input.source();
    Slot slot = inliner.slot(input.to().index());
    boolean countable =
        inliner.frame().region.rolled == 0 && drafter.here().moment().thread().id() == 0;
    if (source.timing() == Instruction.Timing.START
        && source.type() instanceof JavaType.Array type) {
      inliner.assign(input.to(), Known.of(array(source, type, input.length())));
    } else if (source.timing() == Instruction.Timing.START) {
      slot.name = source.name();
      open(slot, valuesOf(source, source.type(), 1), source.level());
    } else if (source.timing() == Instruction.Timing.STREAM
        && countable
        && !(drafter.facts.reading.hasAllRuns() && drafter.facts.samplesTexts)
        && !source.type().isFloating()) {
      inliner.assign(input.to(), next(source));
    } else if (source.timing() == Instruction.Timing.DRAW && input.length() != null) {
      BigInteger bound =
          inliner.evaluate(input.length()).values().range().max().max(BigInteger.ONE);
      read(
          slot,
          source,
          new Possible.Numbers(new Type.Range(BigInteger.ZERO, bound.subtract(BigInteger.ONE))));
    } else {
      read(slot, source, valuesOf(source, source.type(), 1));
    }
  }

  private void read(Slot slot, Instruction.Source source, Possible values) {
    boolean isDraw = source.timing() == Instruction.Timing.DRAW;
    slot.name = source.name();
    slot.level = source.level();
    slot.tainted = source.level() == Variable.Level.SECRET;
    slot.clock = source.timing() == Instruction.Timing.CLOCK;
    slot.optional = slot.clock || isDraw;
    drafter.assign(slot, new Known(slot.load(), values));
    drafter.step(new Effect.Read(slot.place(), isDraw ? Odds.UNIFORM : null));
  }

  /** An input that stands, in a proof, for a value that is not known. */
  Known any(String name, JavaType type, Variable.Level level) {
    Slot slot = drafter.facts.newSlot(Slot.Sort.LOCAL, type, drafter.origin.span());
    Instruction.Source source =
        new Instruction.Source(name, type, level, null, Instruction.Timing.CALL);
    Possible values = type.isUnboxedNumber() ? valuesOf(source, type, 1) : unknown(source, type, 1);
    read(slot, source, values);
    slot.optional = level == Variable.Level.SECRET;
    drafter.remember(slot, null);
    return Known.folded(slot.load(), values);
  }

  Known lengthOf(HeapObject secret) {
    Slot slot =
        drafter.facts.slot(
            List.of(secret, "length"),
            Slot.Sort.FIELD,
            Basic.INT,
            drafter.origin.span(),
            made -> made.name = secret.title() + ".length");
    Possible values = new Possible.Numbers(Type.Range.of(0, Integer.MAX_VALUE));
    slot.tainted = true;
    drafter.openings.add(new Draft.Opening(slot, values, Variable.Level.SECRET));
    return new Known(slot.load(), values);
  }

  /** Each public input is a value of its own, unless a loop keeps that of an earlier round. */
  private Possible unknown(Instruction.Source source, JavaType type, int count) {
    drafter.facts.hasUnknowns = true;
    List<HeapObject> values =
        IntStream.range(0, Math.max(1, count))
            .mapToObj(
                i ->
                    inliner.siteObject(
                        List.of(source, i), HeapObject.Kind.PUBLIC_UNKNOWN, type, null))
            .toList();
    if (source.level() != Variable.Level.PUBLIC
        || drafter.facts.forgotten.contains(values.get(0))) {
      return inliner.unknown(type).values();
    }
    inliner.frame().region.made.addAll(values);
    return Objects.requireNonNull(Possible.References.of(values.stream().mapToInt(HeapObject::id)));
  }

  private Possible samples(Instruction.Source source, JavaType type) {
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
    Arrays.stream(ids).forEach(drafter.facts.computedTexts::add);
    return Objects.requireNonNull(Possible.References.of(Arrays.stream(ids)));
  }

  void take(Instruction.InputField input) {
    Instruction.Source source = input.source();
    open(
        inliner.memory.slot(
            input.field(), inliner.memory.holder(input.object()).values().ids().sum()),
        valuesOf(source, source.type(), 1),
        source.level());
  }

  private void open(Slot slot, Possible values, Variable.Level level) {
    requireOnce();
    drafter.openings.add(new Draft.Opening(slot, values, level));
    slot.tainted |= level == Variable.Level.SECRET;
    if (slot.sort == Slot.Sort.ARRAY) {
      slot.unwritten = values;
    } else {
      drafter.access(slot, values, Edge.Manner.IMPLIED);
      drafter.remember(slot, values);
      drafter.step(Expr.of(true), List.of(), Origin.Kind.CONTROL);
    }
  }

  private void requireOnce() {
    if (inliner.frame().region.rolled > 0) {
      throw Refusal.unbounded(
          "there is no bound on how many inputs are taken here",
          "give the loop a constant count, or read numbers with secretInt() or publicInt()");
    }
  }

  /**
   * The k-th call of a source gives the k-th of its values, which are all chosen before the run.
   */
  private Known next(Instruction.Source source) {
    Slot counter =
        drafter.facts.slot(
            List.of(source),
            Slot.Sort.FIELD,
            Basic.INT,
            drafter.origin.span(),
            slot -> slot.unwritten = Possible.of(0));
    Known count = inliner.memory.read(counter);
    Known value =
        count.select(
            position -> {
              Slot slot =
                  drafter.facts.slot(
                      List.of(source, position),
                      Slot.Sort.FIELD,
                      source.type(),
                      drafter.origin.span(),
                      made ->
                          made.name =
                              position == 0 ? source.name() : source.name() + "#" + (position + 1));
              Possible values = valuesOf(source, source.type(), 1);
              drafter.openings.add(new Draft.Opening(slot, values, source.level()));
              return Known.folded(slot.load(), values);
            });
    Slot chosen = drafter.facts.newSlot(Slot.Sort.LOCAL, source.type(), drafter.origin.span());
    Known more =
        Evaluator.evaluate(Expr.binary(Operator.ADD, counter.load(), Expr.of(1)), unused -> count);
    Effect choose = drafter.assign(chosen, value);
    inliner.memory.write(counter, more.values(), true);
    drafter.step(
        Expr.of(true),
        List.of(choose, new Effect.Assign(counter.place(), more.expr(), null)),
        Origin.Kind.STATEMENT);
    drafter.remember(chosen, null);
    return Known.folded(chosen.load(), value.values());
  }

  private HeapObject array(
      Instruction.Source source, JavaType.Array type, @Nullable Expr fixedLength) {
    Known length;
    if (fixedLength != null) {
      length = inliner.evaluate(fixedLength);
    } else {
      Frame frame = inliner.frame();
      Slot slot =
          drafter.facts.slot(
              List.of(source, drafter.facts.site(frame.context, frame.line, source)),
              Slot.Sort.FIELD,
              Basic.INT,
              drafter.origin.span(),
              made -> made.name = source.name() + ".length");
      length = new Known(slot.load(), new Possible.Numbers(Type.Range.of(0, Integer.MAX_VALUE)));
      open(slot, length.values(), source.level());
    }
    HeapObject object = inliner.memory.make(type, length, null);
    Slot array = inliner.elements.array(object.id());
    array.name = source.name();
    open(array, valuesOf(source, type.element(), array.capacity), source.level());
    return object;
  }

  /**
   * While strings are only compared and shown, it is enough to offer those that they are compared
   * with, and as many others as two runs can take in.
   */
  private Possible valuesOf(Instruction.Source source, JavaType type, int count) {
    if (!Routines.canBeInput(type)) {
      throw Routines.noInput(source.name(), source.type());
    } else if (type.isFloating() || (type.is(String.class) && drafter.facts.samplesTexts)) {
      if (!drafter.facts.reading.hasAllRuns()) {
        return samples(source, type);
      }
      Possible unknown = unknown(source, type, count);
      // A secret that is taken once has an object of its own, so that its length stays the same.
      return source.level() == Variable.Level.SECRET
              && count == 1
              && inliner.frame().region.rolled == 0
              && source.type() == type
              && !type.isFloating()
          ? Possible.object(inliner.siteObject(source, HeapObject.Kind.UNKNOWN, type, null).id())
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
      return new Possible.Numbers(range != null ? range : basic.range());
    } else if (type.isEnum()) {
      return Objects.requireNonNull(
          Possible.References.of(
              heap.constantsOf((ClassInfo) type).stream().mapToInt(HeapObject::id)));
    }
    Facts facts = drafter.facts;
    if (inliner.frame().region.rolled > 0) {
      throw facts.sampleTexts();
    }
    drafter.textInputs += count;
    facts.textInputs = Math.max(facts.textInputs, Math.max(1, drafter.textInputs));
    facts.spend(facts.texts.size() + facts.textInputs);
    return Objects.requireNonNull(
        Possible.References.of(
            IntStream.concat(
                facts.texts.stream().mapToInt(id -> id),
                IntStream.rangeClosed(1, 2 * facts.textInputs)
                    .map(number -> heap.freshText(number).id()))));
  }
}
