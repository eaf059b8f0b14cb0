package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.Refusal;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compiles the ways out of a statement, with the {@code finally} blocks and unlocks on the way. */
final class Jumps {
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
  record Yielding(Local result, Target end, List<Operand> values) implements Region {}

  private record Protected(Runnable cleanUp, Target handler, int scopeSize) implements Region {}

  private record Nest(Region region, @Nullable Nest outer) {}

  private final Body body;
  private final Target returned = new Target();
  private @Nullable Nest nest;
  private @Nullable Local result;

  Jumps(Body body) {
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
    Protected region = new Protected(cleanUp, body.code.handler, body.scope.size());
    body.code.attempt(
        () -> inside(region, inner),
        exception -> {
          cleanUp.run();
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

  void yieldValue(Operand value) {
    Operand kept = keep(value);
    Yielding region = leave(Yielding.class, any -> true);
    region.values().add(value);
    body.code.move(region.result(), kept.expr());
    body.code.jump(region.end());
  }

  void returnValue(Operand value) {
    Operand kept = keep(value);
    unwindTo(null);
    if (result != null) {
      Ports.showResult(body, kept);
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
      if (at.region() instanceof Protected && value.type() != Basic.VOID) {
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

  private void unwindTo(@Nullable Region goal) {
    Nest inner = nest;
    Target handler = body.code.handler;
    try {
      for (Nest at = inner; at != null && !at.region().equals(goal); at = at.outer()) {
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
