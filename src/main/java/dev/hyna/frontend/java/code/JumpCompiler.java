package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.Expression;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.Refusal;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compiles the ways out of a statement, with the {@code finally} blocks and unlocks on the way. */
final class JumpCompiler {
  /** Something that the code being compiled lies inside. */
  sealed interface Region {}

  /**
   * A statement that can be left.
   *
   * @param continued null unless it is a loop
   * @param unlabelled whether a plain {@code break} leaves it
   */
  record Breakable(List<String> labels, Target end, @Nullable Target continued, boolean unlabelled)
      implements Region {}

  /** A switch expression, with the values that it has yielded so far. */
  record Yielding(List<Conversions.Arrival> arrivals, @Nullable GenericType hint)
      implements Region {}

  private record Protected(Runnable cleanUp, Target handler, int scopeSize) implements Region {}

  private record Nest(Region region, @Nullable Nest outer) {}

  private final Body body;
  private final Target returned = new Target();
  private @Nullable Nest nest;
  private @Nullable Local result;

  JumpCompiler(Body body) {
    this.body = body;
  }

  void inside(Region region, Runnable inner) {
    Nest outer = nest;
    nest = new Nest(region, outer);
    try {
      inner.run();
    } finally {
      nest = outer;
    }
  }

  /** Compiles code, with a copy of the clean-up on each way out of it. */
  void protect(Runnable inner, Runnable cleanUp) {
    protect(inner, cleanUp, exception -> cleanUp.run());
  }

  /** The same, with other code on the way of an exception. */
  void protect(Runnable inner, Runnable cleanUp, Consumer<Local> failed) {
    Protected region = new Protected(cleanUp, body.code.handler, body.scope.size());
    body.code.attempt(
        () -> inside(region, inner),
        exception -> {
          failed.accept(exception);
          body.code.emit(new Instruction.Throw(exception.load()));
        });
    cleanUp.run();
  }

  void breakOut(@Nullable String label) {
    body.code.jump(
        leave(
                Breakable.class,
                region -> label == null ? region.unlabelled() : region.labels().contains(label))
            .end());
  }

  void continueLoop(@Nullable String label) {
    Breakable loop =
        leave(
            Breakable.class,
            region ->
                region.continued() != null && (label == null || region.labels().contains(label)));
    body.code.jump(Objects.requireNonNull(loop.continued()));
  }

  void yieldValue(Expression written) {
    Nest around = nest;
    while (around != null && !(around.region() instanceof Yielding)) {
      around = around.outer();
    }
    GenericType hint =
        around != null && around.region() instanceof Yielding region ? region.hint() : null;
    CallCompiler.Argument value = body.calls.argument(written, hint);
    // Where the type is known, each value is converted alone: 1 stays an Integer beside 2.0.
    boolean alone =
        hint != null
            && hint.isFullyInferred()
            && (value.function() != null
                || (hint.erased().isReference()
                    && body.table().boxed(value.type()).isAssignableTo(hint.erased())));
    Conversions.Arrival arrival =
        new Conversions.Arrival(
            keep(value.to(alone && hint != null ? hint : value.type())), new Target());
    leave(Yielding.class, any -> true).arrivals().add(arrival);
    body.code.jump(arrival.target());
  }

  void returnValue(Operand value) {
    body.code.returned.add(value.declared());
    Operand kept = keep(value);
    unwindTo(null);
    if (result != null) {
      SourcesAndSinks.showResult(body, kept);
      body.code.move(result, kept.expr());
    }
    body.code.jump(returned);
  }

  /** Compiles the whole of a method, and gives the local that takes its result. */
  @Nullable Local method(Runnable inner) {
    result = body.method.result() == Basic.VOID ? null : body.code.temporary(body.method.result());
    inner.run();
    body.code.mark(returned);
    return result;
  }

  private Operand keep(Operand value) {
    for (Nest at = nest; at != null; at = at.outer()) {
      if (at.region() instanceof Protected && !value.constant() && value.type() != Basic.VOID) {
        return body.code.copy(value).operand();
      }
    }
    return value;
  }

  private <R extends Region> R leave(Class<R> sort, Predicate<R> wanted) {
    for (Nest at = nest; at != null; at = at.outer()) {
      if (sort.isInstance(at.region()) && wanted.test(sort.cast(at.region()))) {
        unwindTo(at.region());
        return sort.cast(at.region());
      }
    }
    throw Refusal.invalid("there is no statement here to leave");
  }

  @SuppressWarnings("ReferenceEquality") // Two nested regions may have equal contents.
  private void unwindTo(@Nullable Region goal) {
    Nest inner = nest;
    Target handler = body.code.handler;
    try {
      for (Nest at = inner; at != null && at.region() != goal; at = at.outer()) {
        if (at.region() instanceof Protected region) {
          nest = at.outer();
          body.code.handler = region.handler();
          body.scope.outer(region.scopeSize(), region.cleanUp());
        }
      }
    } finally {
      nest = inner;
      body.code.handler = handler;
    }
  }
}
