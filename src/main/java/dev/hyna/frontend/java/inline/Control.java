package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.RunError;
import dev.hyna.source.Span;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Inlines jumps, branches and exceptions. */
final class Control {
  private final Inliner inliner;
  private final Trail trail;
  private final Heap heap;

  Control(Inliner inliner, Trail trail) {
    this.inliner = inliner;
    this.trail = trail;
    this.heap = inliner.routines.heap();
  }

  void execute(Instruction.Control instruction) {
    if (instruction instanceof Instruction.Jump jump) {
      send(trail.flow, jump.target());
      trail.flow = null;
    } else if (instruction instanceof Instruction.Mark mark) {
      trail.flow = trail.merge(inliner.frame().pending.remove(mark.target()), trail.flow);
    } else if (instruction instanceof Instruction.Branch branch) {
      send(split(branch.condition(), branch.when(), branch.written()), branch.target());
    } else if (instruction instanceof Instruction.Filter filter) {
      Flow instances =
          select(
              filter.subject().index(),
              object ->
                  object.kind() != HeapObject.Kind.NULL
                      && object.type().isSubtypeOf(filter.type()));
      send(trail.flow, filter.otherwise());
      trail.flow = instances;
    } else if (instruction instanceof Instruction.Guard guard) {
      fail(split(guard.condition(), false, false), guard.exception());
    } else if (instruction instanceof Instruction.Throw thrown) {
      raise(inliner.evaluate(thrown.exception()));
    } else if (instruction instanceof Instruction.Catch caught) {
      Slot thrown = inliner.frame().chain.thrown;
      inliner.assign(caught.to(), inliner.valueOf(thrown));
      trail.remember(thrown, null);
    }
  }

  void send(@Nullable Flow flow, Target target) {
    if (flow != null) {
      inliner.frame().pending.merge(target, flow, trail::merge);
    }
  }

  /** Gives the flow where the condition has that value, and goes on with the other. */
  private @Nullable Flow split(Expr condition, boolean when, boolean written) {
    Expr test = inliner.evaluate(condition).expr();
    Flow before = trail.here();
    if (test instanceof Expr.Constant) {
      trail.flow = test.is(when) ? null : before;
      return test.is(when) ? before : null;
    }
    Flow holds =
        side(
            before, condition, test, true, written ? Origin.Kind.BRANCH_TRUE : Origin.Kind.CONTROL);
    Flow fails =
        side(
            before,
            condition,
            Expr.not(test),
            false,
            written ? Origin.Kind.BRANCH_FALSE : Origin.Kind.CONTROL);
    trail.flow = when ? fails : holds;
    return when ? holds : fails;
  }

  private Flow side(Flow before, Expr condition, Expr guard, boolean outcome, Origin.Kind kind) {
    trail.flow = before;
    trail.step(guard, List.of(), kind);
    Evaluator.assume(
        condition,
        outcome,
        inliner::local,
        (index, values) -> trail.remember(inliner.slot(index), values));
    return trail.here();
  }

  /** Gives the flow where a local is an object that passes the test, and goes on with the other. */
  @Nullable Flow select(int local, Predicate<HeapObject> test) {
    Known subject = inliner.local(local);
    Possible passing =
        Possible.References.of(subject.values().ids().filter(id -> test.test(heap.object(id))));
    Possible failing =
        Possible.References.of(subject.values().ids().filter(id -> !test.test(heap.object(id))));
    if (passing == null || failing == null) {
      Flow all = trail.flow;
      trail.flow = passing == null ? all : null;
      return passing == null ? null : all;
    }
    Expr passes =
        subject.isAmong(
            passing
                .ids()
                .asLongStream()
                .boxed()
                .collect(Collectors.toCollection(LinkedHashSet::new)));
    Flow chosen =
        trail.branch(passes, List.of(), Origin.Kind.CONTROL).with(inliner.slot(local), passing);
    trail.resume(
        trail
            .branch(Expr.not(passes), List.of(), Origin.Kind.CONTROL)
            .with(inliner.slot(local), failing));
    return chosen;
  }

  /** Throws a new exception on another flow. */
  void fail(@Nullable Flow failing, ClassInfo type) {
    if (failing != null) {
      Flow rest = trail.flow;
      trail.resume(failing);
      Known exception = Known.of(inliner.memory.make(type, null, null));
      trail.step(
          Expr.of(true),
          inliner.memory.store(
              inliner.routines.exceptionMessage(), exception, Known.of(heap.unknownText())),
          Origin.Kind.CONTROL);
      raise(exception);
      trail.resume(rest);
    }
  }

  private void raise(Known exception) {
    Frame frame = inliner.frame();
    if (frame.handles()) {
      trail.step(trail.assign(frame.chain.thrown, exception));
      send(trail.flow, frame.current().handler());
      trail.flow = null;
    } else {
      crash(exception);
    }
  }

  /** Ends the run, at the place where the exception was made. */
  void crash(Known exception) {
    Origin origin = trail.origin;
    for (long id : exception.each()) {
      HeapObject object = heap.object((int) id);
      Span born = object.born();
      trail.origin =
          born == null || born.equals(origin.span())
              ? origin
              : new Origin(Origin.Kind.STATEMENT, born, null);
      trail.branch(
          exception.is(id),
          List.of(
              new Effect.Check(
                  Expr.of(false), new RunError("uncaught " + object.type().simpleName()))),
          Origin.Kind.STATEMENT);
    }
    trail.origin = origin;
    trail.resume(null);
  }
}
