package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.program.Expr;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a {@link Routine}. Only {@link LoopBack} goes backward. An object is null for a
 * static field; otherwise earlier lines have ruled out null and bad indices.
 */
public sealed interface Instruction {
  /** Changes only which line comes next. */
  sealed interface Control extends Instruction {}

  /** Makes or touches objects and fields. */
  sealed interface Memory extends Instruction {}

  /** Works on strings. */
  sealed interface Textual extends Instruction {}

  /** Does nothing, but is refused for some objects. */
  sealed interface Demand extends Instruction {}

  /** Assigns a local. */
  record Move(Local to, Expr value) implements Instruction {}

  /** Goes on at the target's mark. */
  record Jump(Target target) implements Control {}

  /** Where jumps arrive. */
  record Mark(Target target) implements Control {}

  /** Jumps where the condition equals {@code when}; a written one is shown as a branch. */
  record Branch(Expr condition, boolean when, Target target, boolean written) implements Control {}

  /** Jumps in some runs and goes on in others, as the JVM pleases. */
  record Choose(Target target) implements Control {}

  /** Jumps where the local is no instance of the type. */
  record Filter(Local subject, JavaType type, Target otherwise) implements Control {}

  /** Throws a new exception where the condition is false. */
  record Guard(Expr condition, ClassInfo exception) implements Control {}

  /** Throws an object. */
  record Throw(Expr exception) implements Control {}

  /** Takes the exception that led to this handler. */
  record Catch(Local to) implements Control {}

  /** Begins a loop, inside which the locals from {@code firstLocal} on are declared. */
  record LoopHead(int firstLocal) implements Instruction {}

  /** Returns to the head of the innermost loop. */
  record LoopBack() implements Instruction {}

  /** Calls a method; the receiver of a virtual call, its first argument, is a plain local. */
  record Call(@Nullable Local result, MethodInfo method, boolean virtual, List<Expr> arguments)
      implements Instruction {}

  /** Runs the static initializers of a class unless they have run. */
  record Initialize(ClassInfo type) implements Instruction {}

  /** Makes an object; an array has a length, and an enum constant its field. */
  record New(Local to, JavaType type, @Nullable Expr length, @Nullable FieldInfo constant)
      implements Memory {}

  /** Reads a field. */
  record Load(Local to, FieldInfo field, @Nullable Expr object) implements Memory {}

  /** Writes a field. */
  record Store(FieldInfo field, @Nullable Expr object, Expr value) implements Memory {}

  /** In one step, waits for the guard and writes the value; both see the field as {@code old}. */
  record Update(FieldInfo field, @Nullable Expr object, Local old, Expr guard, Expr value)
      implements Memory {}

  /** Reads an element. */
  record LoadElement(Local to, Expr array, Expr index) implements Memory {}

  /** Writes an element. */
  record StoreElement(Expr array, Expr index, Expr value) implements Memory {}

  /** Names an array after the field that it is stored in, whose label its elements get. */
  record Adopt(FieldInfo field, Expr array) implements Memory {}

  /** Gives a local any value of the source; an array may have a fixed length. */
  record Input(Local to, Source source, @Nullable Expr length) implements Instruction {}

  /** Lets a field start with any value of the source. */
  record InputField(FieldInfo field, @Nullable Expr object, Source source) implements Instruction {}

  /** Shows the text of the pieces, which are primitives and strings. */
  record Print(Channel channel, List<Operand> pieces, boolean endsLine) implements Instruction {}

  /** An action. */
  record Emit(String name, @Nullable Operand value) implements Instruction {}

  /** Ends the run normally. */
  record Exit() implements Instruction {}

  /** Marks a thread as alive and, in the same step, starts it on the body. */
  record Spawn(Local thread, FieldInfo state, Routine body) implements Instruction {
    /** The states of a thread. */
    public static final int NEW = 0;

    public static final int ALIVE = 1;
    public static final int ENDED = 2;
  }

  /** Marks the running thread as ended. */
  record End(Expr thread, FieldInfo state) implements Instruction {}

  /** Notes that the thread has ended. */
  record Joined(Expr thread) implements Instruction {}

  /** Clears any one bit of a set of waiting threads. */
  record WakeOne(FieldInfo waiters, Expr object) implements Instruction {}

  /** Gives the number of the running thread, counted from 1. */
  record CurrentThread(Local to) implements Instruction {}

  /** Joins primitives and strings into a string. */
  record Concat(Local to, List<Operand> pieces) implements Textual {}

  /** Refuses unless comparing the numbers of two references is exact. */
  record Compare(Expr left, Expr right, boolean byIdentity) implements Demand {}

  /** Refuses an argument through which unknown code could call or change the program. */
  record Inert(Expr argument) implements Demand {}

  /** Looks up what is fixed about a string or an enum constant. */
  record Describe(Local to, Expr object, Property property) implements Textual {}

  /** Stops the check, since the code here is outside the subset. */
  record Refuse(Refusal refusal) implements Instruction {}

  /** What {@link Describe} can tell. */
  enum Property {
    ORDINAL,
    NAME,
    LENGTH
  }

  /**
   * Where inputs come from.
   *
   * @param range of an integer, or of the elements of an array; null for the whole type
   */
  record Source(
      String name,
      JavaType type,
      Variable.Level level,
      Type.@Nullable Range range,
      Timing timing) {}

  /** When an input is chosen. */
  enum Timing {
    /** Before the run. */
    START,
    /** At the call, which the observer sees if the input is public. */
    CALL,
    /** Before the run wherever the calls can be counted, so that they stay unseen. */
    STREAM,
    /** At the call, by chance or the clock; the program is refused if the value matters. */
    CHANCE
  }
}
