package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Inlines jumps, branches and exceptions. */
final class Control {
  private final Inliner inliner;
  private final Drafter drafter;
  private final Heap heap;

  Control(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.heap = inliner.routines.heap();
  }

  void execute(Instruction.Control instruction) {
    if (instruction instanceof Instruction.Jump jump) {
      send(drafter.point, jump.target());
      drafter.point = null;
    } else if (instruction instanceof Instruction.Mark mark) {
      drafter.point = drafter.merge(inliner.frame().pending.remove(mark.target()), drafter.point);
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
      drafter.step(Expr.of(true), List.of(), Origin.Kind.CONTROL);
    } else if (instruction instanceof Instruction.Filter filter) {
      Point instances =
          select(
              filter.subject().index(),
              object ->
                  object.kind() != HeapObject.Kind.NULL
                      && object.type().isSubtypeOf(filter.type()));
      send(drafter.point, filter.otherwise());
      drafter.point = instances;
    } else if (instruction instanceof Instruction.Guard guard) {
      fail(
          split(guard.condition(), false, Origin.Kind.CONTROL, Origin.Kind.THROW),
          guard.exception());
    } else if (instruction instanceof Instruction.Throw thrown) {
      raise(inliner.evaluate(thrown.exception()));
    } else if (instruction instanceof Instruction.Catch caught) {
      Slot thrown = inliner.frame().chain.thrown;
      inliner.assign(caught.to(), inliner.valueOf(thrown));
      drafter.remember(thrown, null);
    }
  }

  void send(@Nullable Point point, Target target) {
    if (point != null) {
      inliner.frame().pending.merge(target, point, drafter::merge);
    }
  }

  /** Gives the point where the condition has that value, and goes on with the other. */
  private @Nullable Point split(
      Expr condition, boolean when, Origin.Kind ifTrue, Origin.Kind ifFalse) {
    Expr test = inliner.evaluate(condition).expr();
    Point before = drafter.here();
    if (test instanceof Expr.Constant) {
      if (ifTrue == Origin.Kind.BRANCH_TRUE) {
        drafter.coverage.decides(
            drafter.origin.span(), condition, side -> inliner.evaluate(side).values());
      }
      drafter.point = test.is(when) ? null : before;
      return test.is(when) ? before : null;
    }
    Point holds = side(before, condition, test, true, ifTrue);
    Point fails = side(before, condition, Expr.not(test), false, ifFalse);
    drafter.point = when ? fails : holds;
    return when ? holds : fails;
  }

  private Point side(Point before, Expr condition, Expr guard, boolean outcome, Origin.Kind kind) {
    drafter.point = before;
    drafter.step(guard, List.of(), kind);
    Evaluator.assume(condition, outcome, inliner::local, this::narrow);
    return drafter.here();
  }

  /**
   * Narrowing a number to one value turns a copy of it into a constant, which hides the flow from
   * reports. So that is done only where it may be needed to end a recursion.
   */
  private void narrow(int local, Possible values) {
    if (values instanceof Possible.References
        || values.only() == null
        || inliner.frame().routine.callsItself()) {
      drafter.remember(inliner.slot(local), values);
    }
  }

  /**
   * Gives the point where a local is an object that passes the test, and goes on with the other.
   */
  @Nullable Point select(int local, Predicate<HeapObject> test) {
    Known subject = inliner.local(local);
    Possible passing =
        Possible.References.of(subject.values().ids().filter(id -> test.test(heap.object(id))));
    Possible failing =
        Possible.References.of(subject.values().ids().filter(id -> !test.test(heap.object(id))));
    if (passing == null || failing == null) {
      Point all = drafter.point;
      drafter.point = passing == null ? all : null;
      return passing == null ? null : all;
    }
    Expr passes =
        subject.isAmong(
            passing
                .ids()
                .asLongStream()
                .boxed()
                .collect(Collectors.toCollection(LinkedHashSet::new)));
    Point chosen =
        drafter.branch(passes, List.of(), Origin.Kind.CONTROL).with(inliner.slot(local), passing);
    drafter.resume(
        drafter
            .branch(Expr.not(passes), List.of(), Origin.Kind.CONTROL)
            .with(inliner.slot(local), failing));
    return chosen;
  }

  /** Throws a new exception on another point. */
  void fail(@Nullable Point failing, ClassInfo type) {
    if (failing != null) {
      Point rest = drafter.point;
      drafter.resume(failing);
      Known exception = Known.of(inliner.memory.make(type, null, null));
      drafter.step(
          Expr.of(true),
          inliner.memory.store(
              inliner.routines.exceptionMessage(), exception, Known.of(heap.unknownText())),
          Origin.Kind.CONTROL);
      raise(exception);
      drafter.resume(rest);
    }
  }

  private void raise(Known exception) {
    Frame frame = inliner.frame();
    if (frame.handles()) {
      drafter.step(drafter.assign(frame.chain.thrown, exception));
      send(drafter.point, frame.current().handler());
      drafter.point = null;
    } else {
      inliner.uncaught.die(exception);
    }
  }
}
