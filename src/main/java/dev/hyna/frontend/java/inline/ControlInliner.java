package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.RunError;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Inlines jumps, branches and exceptions. */
final class ControlInliner extends InlinerPart {

  private final SideEffects sideEffects;

  ControlInliner(Inliner inliner) {
    super(inliner);
    this.sideEffects = new SideEffects(inliner);
  }

  void execute(Instruction.Control instruction) {
    if (instruction instanceof Instruction.Jump jump) {
      send(drafter.point, jump.target());
      drafter.point = null;
    } else if (instruction instanceof Instruction.Mark mark) {
      drafter.point = drafter.merge(frame().pending.remove(mark.target()), drafter.point);
    } else if (instruction instanceof Instruction.Branch branch) {
      send(
          split(
              branch.condition(),
              branch.when(),
              branch.written() ? Origin.Kind.BRANCH_TRUE : Origin.Kind.CONTROL,
              branch.written() ? Origin.Kind.BRANCH_FALSE : Origin.Kind.CONTROL),
          branch.target());
    } else if (instruction instanceof Instruction.Choose choice) {
      send(drafter.branch(Expr.of(true), List.of(), Origin.Kind.CONTROL), choice.target());
      drafter.skip();
    } else if (instruction instanceof Instruction.Filter filter) {
      Point instances =
          select(
              filter.subject().index(),
              object ->
                  object.kind() == HeapObject.Kind.NULL
                      ? filter.passesNull()
                      : isInstance(object, filter.type()));
      send(drafter.point, filter.otherwise());
      drafter.point = instances;
    } else if (instruction instanceof Instruction.Guard guard) {
      List<Piece> message = pieces(guard.message());
      fail(
          split(guard.condition(), false, Origin.Kind.CONTROL, Origin.Kind.THROW),
          guard.exception(),
          message);
    } else if (instruction instanceof Instruction.Throw thrown) {
      if (frame().handles()) {
        raise(evaluate(thrown.exception()));
      } else {
        inliner.uncaught.report(thrown.exception());
      }
    } else if (instruction instanceof Instruction.Die death) {
      inliner.uncaught.die(evaluate(death.exception()));
    } else if (instruction instanceof Instruction.Cut cut) {
      cut(cut.reason());
    } else if (instruction instanceof Instruction.Guess guess) {
      guess(guess.reason());
    } else if (instruction instanceof Instruction.Watch watch) {
      sideEffects.watch(watch);
    } else if (instruction instanceof Instruction.IsHandled query) {
      assign(query.to(), AbstractValue.of(frame().handles() || !drafter.isAlone()));
    } else if (instruction instanceof Instruction.IsAlone query) {
      assign(query.to(), AbstractValue.of(drafter.isAlone()));
    } else if (instruction instanceof Instruction.Now query) {
      assign(query.to(), sideEffects.now());
    } else if (instruction instanceof Instruction.HasWritten query) {
      assign(
          query.to(),
          AbstractValue.of(
              sideEffects.hasWrittenSince(evaluate(query.since()), evaluate(query.object()))));
    } else if (instruction instanceof Instruction.IsTime query) {
      assign(query.to(), AbstractValue.of(drafter.isTime(evaluate(query.number()).expr())));
    } else if (instruction instanceof Instruction.WithinCells bound) {
      assign(bound.to(), withinCells(evaluate(bound.size())));
    } else if (instruction instanceof Instruction.IsNever query) {
      assign(query.to(), AbstractValue.of(evaluate(query.condition()).expr().is(false)));
    } else if (instruction instanceof Instruction.Catch caught) {
      Slot thrown = frame().stack.thrown;
      assign(caught.to(), valueOf(thrown));
      drafter.remember(thrown, null);
    }
  }

  private boolean isInstance(HeapObject object, JavaType type) {
    boolean is = object.type().isSubtypeOf(type);
    if (!is && !frame().routine.isLibrary()) {
      ReferenceChecks.requireSurelyNo(object, type, routines.table());
    }
    return is;
  }

  void move(Instruction.Move move) {
    assign(move.to(), evaluate(move.value()));
  }

  /** Goes on in one of several ways that the JVM may take, which is not enough for a proof. */
  void guess(String reason) {
    if (facts.reading.hasAllRuns()) {
      cut(reason);
    } else {
      drafter.partial(reason);
    }
  }

  void send(@Nullable Point point, Target target) {
    if (point != null) {
      frame().pending.merge(target, point, drafter::merge);
    }
  }

  /** Gives the point where the condition has that value, and goes on with the other. */
  private @Nullable Point split(
      Expr condition, boolean when, Origin.Kind ifTrue, Origin.Kind ifFalse) {
    Expr test = evaluate(condition).expr();
    Point before = drafter.here();
    if (test instanceof Expr.Constant) {
      if (ifTrue == Origin.Kind.BRANCH_TRUE) {
        drafter.coverage.decides(drafter.origin.span(), condition, side -> evaluate(side).values());
      }
      return fork(Expr.of(test.is(when)), ifTrue);
    }
    Point holds = side(before, condition, test, true, ifTrue);
    Point fails = side(before, condition, Expr.not(test), false, ifFalse);
    drafter.point = when ? fails : holds;
    return when ? holds : fails;
  }

  private Point side(Point before, Expr condition, Expr guard, boolean outcome, Origin.Kind kind) {
    drafter.point = before;
    drafter.step(guard, List.of(), kind);
    Evaluator.assume(condition, outcome, this::local, this::narrow);
    return drafter.here();
  }

  /**
   * Narrowing a number to one value turns a copy of it into a constant, which hides the flow from
   * reports. So that is done only where it may be needed to end a recursion.
   */
  private void narrow(int local, ValueSet values) {
    if (values instanceof ValueSet.References
        || values.only() == null
        || frame().routine.callsItself()) {
      drafter.remember(slot(local), values);
    }
  }

  /**
   * Gives the point where a local is an object that passes the test, and goes on with the other.
   */
  @Nullable Point select(int local, Predicate<HeapObject> test) {
    AbstractValue subject = local(local);
    ValueSet passing =
        ValueSet.References.of(subject.values().ids().filter(id -> test.test(heap.object(id))));
    ValueSet failing =
        ValueSet.References.of(subject.values().ids().filter(id -> !test.test(heap.object(id))));
    if (passing == null || failing == null) {
      return fork(Expr.of(passing != null), Origin.Kind.CONTROL);
    }
    Point chosen =
        fork(subject.isAmong(passing.ids().asLongStream().boxed().toList()), Origin.Kind.CONTROL);
    drafter.remember(slot(local), failing);
    return Objects.requireNonNull(chosen).with(slot(local), passing);
  }

  /** Gives the point where a test over slots is true, and goes on with the other. */
  @Nullable Point fork(Expr test, Origin.Kind kind) {
    Point before = drafter.point;
    if (test instanceof Expr.Constant) {
      drafter.point = test.is(true) ? null : before;
      return test.is(true) ? before : null;
    }
    Point holds = drafter.branch(test, List.of(), kind);
    drafter.resume(drafter.branch(Expr.not(test), List.of(), Origin.Kind.CONTROL));
    return holds;
  }

  /**
   * Stops the runs that get here. In a reading with all runs they output a secret first, so that a
   * proof fails unless no run gets here.
   */
  void cut(String reason) {
    drafter.partial(reason);
    if (facts.reading.hasAllRuns()) {
      drafter.step(
          new Effect.Output(
              Routines.PROOF,
              inliner.inputs.any("cut", Basic.BOOLEAN, Variable.Level.SECRET).expr()));
    }
    drafter.branch(
        Expr.of(true),
        List.of(new Effect.Check(Expr.of(false), RunError.CUT_OFF)),
        Origin.Kind.CONTROL);
    drafter.resume(null);
  }

  /**
   * Where a loop or other threads leave a size without a bound, only a few more elements than it is
   * sure to have are kept. A proof can still show that no run needs more.
   */
  private @Nullable AbstractValue withinCells(AbstractValue size) {
    Type.Range range = size.values().range();
    long least = Math.max(0, range.min().longValue());
    long most = range.max().longValue();
    boolean unbounded = most > JavaLimits.COLLECTION_SIZE;
    if (unbounded && frame().region.rolled > 0 && facts.reading.unrolls() && drafter.isAlone()) {
      throw Refusal.unbounded(
          "there is no bound on how large a collection grows here",
          "give the loop a constant count");
    } else if (unbounded) {
      most = Math.min(JavaLimits.COLLECTION_SIZE, least + JavaLimits.ARRAY_PREFIX);
      cutUnless(
          Expr.binary(Operator.LESS_OR_EQUAL, size.expr(), Expr.of(most)),
          "only " + most + " elements or characters are kept here");
    }
    return drafter.point == null
        ? null
        : AbstractValue.folded(
            size.expr(), ValueSet.between(Math.min(least, Math.max(0, most)), Math.max(0, most)));
  }

  void cutUnless(Expr test, String reason) {
    Point beyond = fork(Expr.not(test), Origin.Kind.CONTROL);
    if (beyond != null) {
      Point rest = drafter.point;
      drafter.resume(beyond);
      cut(reason);
      drafter.resume(rest);
    }
  }

  /** Throws a new exception on another point. Without pieces, the JVM writes its message. */
  void fail(@Nullable Point failing, ClassInfo type, List<Piece> message) {
    if (failing == null) {
      return;
    }
    Point rest = drafter.point;
    drafter.resume(failing);

    List<Piece> pieces = !message.isEmpty() ? message : List.of(piece(jvmText(type, "")));
    AbstractValue exception = AbstractValue.of(inliner.fields.make(type, null, null));
    if (frame().handles()) {
      AbstractValue text =
          pieces.size() == 1 && pieces.get(0).type() == string
              ? pieces.get(0).value()
              : inliner.composed.concatenate(pieces);
      drafter.step(
          Expr.of(true),
          inliner.fields.store(routines.exceptionMessage(), exception, text),
          Origin.Kind.CONTROL);
      raise(exception);
    } else {
      inliner.uncaught.report(exception, type, pieces);
    }
    drafter.resume(rest);
  }

  /**
   * The message that the JVM writes here. It says which value was null, so each test within one
   * expression of the program, or within the library's code that it calls, has its own.
   */
  AbstractValue jvmText(ClassInfo type, String detail) {
    StringBuilder test = new StringBuilder(type + detail);
    for (Frame frame = frame(); frame != null; frame = frame.caller) {
      test.append(' ').append(frame.method).append(frame.positionInStatement());
      if (!frame.routine.isLibrary()) {
        break;
      }
    }
    return AbstractValue.of(heap.jvmText(test.toString(), inliner.focus()));
  }

  private void raise(AbstractValue exception) {
    Frame frame = frame();
    drafter.step(drafter.assign(frame.stack.thrown, exception));
    send(drafter.point, frame.current().handler());
    drafter.point = null;
  }
}
