package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled method. It returns by running past its last line.
 *
 * @param locals the receiver, if any, and the parameters come first
 * @param reassigned the locals that some line writes
 * @param escape the handler that passes an exception on to the caller
 * @param callsItself whether it does so directly
 * @param isLibrary whether reports leave its locals out
 * @param returned the types of the values that it returns
 */
public record Routine(
    List<Line> lines,
    List<Local> locals,
    BitSet reassigned,
    @Nullable Local result,
    Target escape,
    boolean callsItself,
    boolean isLibrary,
    List<GenericType> returned) {
  /** Why some of its statements are refused, should a run reach them. */
  public Stream<Refusal> refusals() {
    return lines.stream()
        .flatMap(
            line ->
                line.instruction() instanceof Instruction.Refuse refuse
                    ? Stream.of(refuse.refusal())
                    : Stream.empty());
  }

  /** A place to jump forward to, known by identity. */
  public static final class Target {}

  /**
   * An instruction in its place.
   *
   * @param site the statement; null where reports should show the call instead
   * @param focus the expression, at which a refusal points
   * @param handler where an exception goes
   */
  public record Line(
      Instruction instruction, @Nullable Span site, @Nullable Span focus, Target handler) {}

  /**
   * A variable of one call.
   *
   * @param name null for a temporary
   */
  public record Local(int index, @Nullable String name, GenericType declared, Span span) {
    public JavaType type() {
      return declared.erased();
    }

    /** Reads it, through a stand-in variable whose first cell is the index. */
    public Expr load() {
      Type values = Heap.typeOf(type());
      return Expr.load(
          new Variable(
              index,
              "local",
              values,
              false,
              1,
              Variable.Level.NEITHER,
              Variable.Role.LOCAL,
              Value.of(0),
              span));
    }

    Operand operand() {
      return new Operand(load(), declared);
    }
  }
}
