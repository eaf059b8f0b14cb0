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

  /** Works on strings and other values that lie on the heap. */
  sealed interface Textual extends Instruction {}

  /** Does nothing, but is refused for some objects. */
  sealed interface ReferenceCheck extends Instruction {}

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
  record Filter(Local subject, JavaType type, boolean passesNull, Target otherwise)
      implements Control {
    Filter(Local subject, JavaType type, Target otherwise) {
      this(subject, type, false, otherwise);
    }
  }

  /** Stops a run that cannot be followed further. */
  record Cut(String reason) implements Control {}

  /** Notes that the code goes on in only one of the ways that the JVM may. */
  record Guess(String reason) implements Control {}

  /** Tells whether an exception here could do more than end the run. */
  record IsHandled(Local to) implements Control {}

  /** Gives a number for this point of the inlined program. */
  record Now(Local to) implements Control {}

  /** Tells whether the code since then may assign a field of the object. */
  record HasWritten(Local to, Expr since, Expr object) implements Control {}

  /** Is a {@link Guess} if the rest of the method may have a side effect. */
  record Watch(String reason, boolean waitingCounts) implements Control {}

  /** Tells whether no other thread can be running. */
  record IsAlone(Local to) implements Control {}

  /** Tells whether the number has come straight from the clock. */
  record IsTime(Local to, Expr number) implements Control {}

  /** Copies the size of a collection, and cuts off the runs in which it is too large. */
  record WithinCells(Local to, Expr size) implements Control {}

  /** Tells whether the condition is false in every run. */
  record IsNever(Local to, Expr condition) implements Control {}

  /**
   * Throws a new exception where the condition is false, with the text of the pieces if there are
   * any.
   */
  record Guard(Expr condition, ClassInfo exception, List<Operand> message) implements Control {}

  /** Throws an object. */
  record Throw(Expr exception) implements Control {}

  /** Ends the thread, whose exception has been reported. */
  record Die(Expr exception) implements Control {}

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

  /** Makes the array behind a collection, whose elements are never read before they are written. */
  record NewCells(Local to) implements Memory {}

  /** Tells whether the thread holds a lock other than a monitor. */
  record HoldsLock(Local to) implements Memory {}

  /** Makes an object with the same fields as another. */
  record Clone(Local to, Expr other) implements Memory {}

  /** Makes an array of the same class as another. */
  record NewLike(Local to, Expr other, Expr length) implements Memory {}

  /** In one step, makes the loads and waits until the guard holds of them. */
  record Await(List<Load> loads, Expr guard) implements Memory {}

  /** Reads a field. */
  record Load(Local to, FieldInfo field, @Nullable Expr object) implements Memory {}

  /** Writes a field. */
  record Store(FieldInfo field, @Nullable Expr object, Expr value) implements Memory {}

  /** Gives a field of an input its value, whatever its label says about stores. */
  record Initial(FieldInfo field, @Nullable Expr object, Expr value) implements Memory {}

  /**
   * In one step, waits for the guard and writes the value; both see the field as {@code old}.
   *
   * @param interrupted a flag of the running thread that ends the wait too, and then nothing is
   *     written
   */
  record Update(
      FieldInfo field,
      @Nullable Expr object,
      Local old,
      Expr guard,
      Expr value,
      @Nullable FieldInfo interrupted)
      implements Memory {}

  /** Reads an element. */
  record LoadElement(Local to, Expr array, Expr index) implements Memory {}

  /** Writes an element. */
  record StoreElement(Expr array, Expr index, Expr value) implements Memory {}

  /** Names an array after the field that it is stored in, whose label its elements get. */
  record Adopt(FieldInfo field, Expr array) implements Memory {}

  /**
   * Gives a local any value of the source; the length is that of an array, or the bound of a draw.
   */
  record Input(Local to, Source source, @Nullable Expr length) implements Instruction {}

  /** Lets a field start with any value of the source. */
  record InputField(FieldInfo field, @Nullable Expr object, Source source) implements Instruction {}

  /** Shows the text of the pieces, which are primitives and strings. */
  record Print(Channel channel, List<Operand> pieces, boolean endsLine) implements Instruction {}

  /** An action. Where there is a local, it takes the value as one that the observer now knows. */
  record Emit(String name, @Nullable Operand value, @Nullable Local released)
      implements Instruction {}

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

  /** Gives the running thread: its object, or to an integer its number, counted from 1. */
  record CurrentThread(Local to) implements Instruction {}

  /** Joins primitives and strings into a string. */
  record Concat(Local to, List<Operand> pieces) implements Textual {}

  /** Applies a function to primitives, strings and other values. */
  record Apply(Local to, Operation operation, List<Operand> operands) implements Textual {}

  /** Gives a character of a string that {@link Property#OF_CHARACTERS} holds of. */
  record CharAt(Local to, Expr text, Expr index) implements Textual {}

  /** Tells whether two strings, neither of them null, have the same characters. */
  record SameText(Local to, Operand left, Operand right) implements Textual {}

  /** Refuses unless the numbers of two references tell whether they are one object. */
  record RequireIdentity(Expr left, Expr right) implements ReferenceCheck {}

  /** Refuses an argument through which unknown code could call or change the program. */
  record RequireInert(Expr argument) implements ReferenceCheck {}

  /** Looks up what is fixed about an object. */
  record Describe(Local to, Expr object, Property property) implements Textual {}

  /** Stops the check, since the code here is outside the subset. */
  record Refuse(Refusal refusal) implements Instruction {}

  /** What {@link Describe} can tell. */
  enum Property {
    ORDINAL,
    NAME,
    LENGTH,
    CLASS,
    CLASS_NAME,
    SIMPLE_CLASS_NAME,
    DECLARING_CLASS,
    HASHES_BY_IDENTITY,
    HAS_OWN_TEXT,
    OF_CHARACTERS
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
    /** At the call, by the clock; the program is refused if the value matters. */
    CLOCK,
    /** At the call, with the same chance for each value. */
    DRAW
  }
}
