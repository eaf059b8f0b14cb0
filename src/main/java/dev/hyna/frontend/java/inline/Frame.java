package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Effect;
import dev.hyna.program.Origin;
import dev.hyna.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call that is being inlined. Frames lie on the heap, so chains of calls can be very deep. */
final class Frame {
  /**
   * Code that runs at most once, however often its start is reached: a thread or a static
   * initializer.
   */
  static final class Region {
    final @Nullable ClassInfo initializing;

    /** The objects made so far. */
    final List<HeapObject> made = new ArrayList<>();

    /** How many loops around the current line are being kept as loops. */
    int rolled;

    Region(@Nullable ClassInfo initializing) {
      this.initializing = initializing;
    }
  }

  /** What the frames of one thread share. */
  static final class CallStack {
    final Slot thrown;

    /** The methods of the program that the library's code calls first: those named {@code run}. */
    final Set<MethodInfo> tasks = new HashSet<>();

    final Map<MethodInfo, List<Frame>> active = new HashMap<>();
    final Set<ClassInfo> initializing = new HashSet<>();

    /** The effects that mark the thread as ended. */
    Supplier<List<Effect>> ending = List::of;

    boolean mayDie;

    /** Null in the main thread. */
    @Nullable AbstractValue thread;

    CallStack(Slot thrown) {
      this.thrown = thrown;
    }
  }

  final Routine routine;
  final @Nullable Frame caller;
  final int depth;
  final CallStack stack;
  final Region region;

  /** Where the call stands, which is also where lines without a site are shown. */
  final Origin outer;

  final Origin.@Nullable Call call;

  /** Whether some caller handles exceptions. */
  final boolean guarded;

  final @Nullable Slot[] slots;

  /** The locals whose slots belong to the caller. */
  final BitSet borrowed = new BitSet();

  final Deque<LoopInliner> loops = new ArrayDeque<>(1);
  Map<Target, Point> pending = new HashMap<>(2);
  int context;
  int line;

  /** No local from this index on has a slot yet. */
  int unused;

  @Nullable MethodInfo method;

  /** The receiver, if any, comes first. */
  List<ValueSet> arguments = List.of();

  /** Is given the point after a normal return and the point after an exception, each if any. */
  BiConsumer<@Nullable Point, @Nullable Point> ending = (normal, escaped) -> {};

  Frame(
      Routine routine,
      @Nullable Frame caller,
      CallStack stack,
      Region region,
      Origin outer,
      Origin.@Nullable Call call,
      int context) {
    this.routine = routine;
    this.caller = caller;
    this.depth = caller == null ? 0 : caller.depth + 1;
    this.stack = stack;
    this.region = region;
    this.outer = outer;
    this.call = call;
    this.context = context;
    this.guarded = caller != null && caller.stack == stack && caller.handles();
    this.slots = new Slot[routine.locals().size()];
  }

  /** Counts the lines since the statement began, which is the same in each copy of a `finally`. */
  int positionInStatement() {
    int first = line;
    while (first > 0 && Objects.equals(routine.lines().get(first - 1).site(), current().site())) {
      first--;
    }
    return line - first;
  }

  /** Whether no code of the program is running in this thread. */
  boolean isBeforeTask() {
    return method == null
        ? region.initializing == null
        : method.owner().isLibrary() && Objects.requireNonNull(caller).isBeforeTask();
  }

  /** Whether the program's innermost call into the library has led through such a model. */
  boolean isInThreadSafeModel() {
    for (Frame frame = this;
        frame != null && frame.method != null && frame.method.owner().isLibrary();
        frame = frame.caller) {
      if (frame.method.owner().supertypes().stream()
          .anyMatch(face -> face.name().equals("hyna.ThreadSafe"))) {
        return true;
      }
    }
    return false;
  }

  /** The line that was fetched last. */
  Routine.Line current() {
    return routine.lines().get(line - 1);
  }

  /** Whether an exception at the current line could meet a handler. */
  boolean handles() {
    return guarded || current().handler() != routine.escape();
  }

  /** A point without the locals from an index on, which have gone out of scope. */
  Point forget(Point point, int first) {
    Point rest = point;
    for (int i = first; i < unused; i++) {
      Slot slot = slots[i];
      if (slot != null && !borrowed.get(i)) {
        rest = rest.with(slot, null);
      }
    }
    return rest;
  }

  /**
   * Whether the current line is the first of a statement or a test. The jump over an `else` is
   * neither.
   */
  boolean beginsStatement() {
    List<Routine.Line> lines = routine.lines();
    int at = line - 1;
    Span site = lines.get(at).site();
    if (site == null || isLabel(lines.get(at))) {
      return false;
    }
    int before = at - 1;
    while (before >= 0 && isLabel(lines.get(before))) {
      before--;
    }
    return (before < 0 || !site.equals(lines.get(before).site()))
        && (!(lines.get(at).instruction() instanceof Instruction.Jump)
            || Stream.of("break", "continue", "return")
                .anyMatch(word -> site.file().text().startsWith(word, site.start())));
  }

  private static boolean isLabel(Routine.Line line) {
    return line.instruction() instanceof Instruction.Mark
        || line.instruction() instanceof Instruction.LoopHead
        || line.instruction() instanceof Instruction.LoopBack;
  }
}
