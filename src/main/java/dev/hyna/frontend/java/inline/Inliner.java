package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Origin;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a program. It follows every line that some run may reach, keeps the stack of calls,
 * and hands each instruction to the {@link InlinerPart} that writes its steps.
 */
public final class Inliner {
  final Routines routines;
  final Drafter drafter;
  final FieldInliner fields;
  final ArrayInliner arrays;
  private final ReferenceChecks references;
  final ControlInliner control;
  final SecretStores secrets;
  final UncaughtExceptions uncaught;
  final StringInliner strings;
  final ComposedStrings composed;
  final TableInliner tables;

  final InputInliner inputs;
  final PrintInliner printer;
  final CallInliner calls;
  private final ThreadInliner threads;
  private final LoopInliner.Hints loops = new LoopInliner.Hints();
  final boolean countsSteps;
  private @Nullable Frame top;
  private @Nullable Samples samples;

  private Inliner(Routines routines, PassFacts facts) {
    this.countsSteps = facts.detail != Detail.LEAN;
    this.routines = routines;
    this.drafter = new Drafter(facts, routines.home());
    this.fields = new FieldInliner(this);
    this.arrays = new ArrayInliner(this);
    this.strings = new StringInliner(this);
    this.composed = new ComposedStrings(this);
    this.tables = new TableInliner(this);
    this.references = new ReferenceChecks(this);
    this.control = new ControlInliner(this);
    this.secrets = new SecretStores(this);
    this.uncaught = new UncaughtExceptions(this);
    this.inputs = new InputInliner(this);
    this.printer = new PrintInliner(this);
    this.calls = new CallInliner(this);
    this.threads = new ThreadInliner(this);
  }

  /**
   * Repeats passes until one adds nothing to the {@link PassFacts}, and gives the steps of that
   * one.
   *
   * @param watched static fields that need a slot even if no step touches them
   * @param cutsLongArrays whether a run is cut off where it reads an element that is not kept;
   *     otherwise the draft is refused if the element matters
   */
  public static Draft inline(
      Routines routines,
      List<FieldInfo> watched,
      boolean cutsLongArrays,
      Detail detail,
      Budget budget) {
    PassFacts facts = new PassFacts(routines.reading(), cutsLongArrays, detail, budget);
    Routine startup = routines.startup();
    while (true) {
      Inliner pass = new Inliner(routines, facts);
      Drafter drafter = pass.drafter;
      Map<Integer, Integer> entries = new LinkedHashMap<>(Map.of(0, drafter.locations));
      drafter.point =
          new Point(
              drafter.locations++,
              SlotValues.EMPTY,
              new ThreadContext(facts.threads.get(0), BigInteger.ZERO, BigInteger.ZERO, Set.of()));
      watched.forEach(field -> pass.fields.slot(field, Heap.NULL));
      pass.pushRoot(startup, null, 0, last -> {});
      try {
        pass.run();
      } catch (PassFacts.Restart again) {
        continue;
      }
      facts.requireFewWaiters();
      if (!facts.learn(drafter.edges)) {
        drafter.started.forEach(started -> entries.put(started.thread().id(), started.entry()));
        return new Draft(
            facts.slots,
            drafter.edges,
            facts.threads,
            entries,
            drafter.initialInputs,
            drafter.gaps.stream().distinct().toList(),
            drafter.coverage,
            drafter.locations);
      }
    }
  }

  private void run() {
    while (top != null) {
      try {
        advance(top);
      } catch (Refusal refusal) {
        recover(refusal.at(focus()));
      }
    }
  }

  /** The innermost expression of the program that is being inlined. */
  Span focus() {
    for (Frame frame = top; frame != null; frame = frame.caller) {
      Span focus = frame.line == 0 ? null : frame.current().focus();
      if (focus != null) {
        return focus;
      }
    }
    return drafter.origin.span();
  }

  /**
   * A refusal for lack of a bound may vanish when a loop is unrolled, so this retries the innermost
   * loop that can be. Otherwise it throws.
   */
  private void recover(Refusal refusal) {
    Origin.Call call = drafter.origin.call();
    for (; top != null && refusal.isAboutBounds(); pop()) {
      for (Deque<LoopInliner> open = top.loops; !open.isEmpty(); open.pop()) {
        if (open.element().retry(refusal)) {
          return;
        }
      }
    }
    SourceDiagnostic diagnostic = refusal.diagnostic();
    boolean elsewhere =
        call != null
            && !call.span().equals(diagnostic.span())
            && !call.span().equals(routines.home());
    throw call != null && elsewhere
        ? new Refusal(diagnostic.withLabel(call.span(), "reached from this call"))
        : refusal;
  }

  private void advance(Frame frame) {
    drafter.facts.spend(1);
    if (frame.line == frame.routine.lines().size()) {
      Point normal = drafter.point;
      Point escaped = frame.pending.get(frame.routine.escape());
      pop();
      frame.ending.accept(
          normal == null ? null : frame.forget(normal, 0),
          escaped == null ? null : frame.forget(escaped, 0));
      return;
    }
    Routine.Line line = frame.routine.lines().get(frame.line++);
    Instruction instruction = line.instruction();
    if (drafter.point != null || instruction instanceof Instruction.Mark) {
      drafter.origin =
          line.site() == null
              ? frame.outer
              : new Origin(Origin.Kind.STATEMENT, line.site(), frame.call);
      if (!(instruction instanceof Instruction.Mark)) {
        drafter.coverage.executes(frame.routine, frame.line - 1);
      }
      if (countsSteps && frame.beginsStatement()) {
        drafter.count();
      }
      execute(instruction, frame);
    } else if (instruction instanceof Instruction.LoopHead) {
      skipLoop(frame);
    } else if (instruction instanceof Instruction.LoopBack) {
      execute(instruction, frame);
    }
  }

  private void skipLoop(Frame frame) {
    for (int open = 1; open > 0; drafter.facts.spend(1)) {
      Instruction instruction = frame.routine.lines().get(frame.line++).instruction();
      open +=
          instruction instanceof Instruction.LoopHead
              ? 1
              : instruction instanceof Instruction.LoopBack ? -1 : 0;
    }
  }

  private void execute(Instruction instruction, Frame frame) {
    if (instruction instanceof Instruction.Control jump) {
      control.execute(jump);
    } else if (instruction instanceof Instruction.Move move) {
      control.move(move);
    } else if (instruction instanceof Instruction.Memory access) {
      fields.execute(access);
    } else if (instruction instanceof Instruction.Call call) {
      calls.call(call, null);
    } else if (instruction instanceof Instruction.LoopHead head) {
      frame.loops.push(new LoopInliner(drafter, control, frame, loops, head.firstLocal()));
    } else if (instruction instanceof Instruction.LoopBack) {
      if (frame.loops.element().turn()) {
        frame.loops.pop();
      }
    } else if (instruction instanceof Instruction.Initialize initialize) {
      calls.initialize(initialize.type());
    } else if (instruction instanceof Instruction.Textual operation) {
      strings.execute(operation);
    } else if (instruction instanceof Instruction.ReferenceCheck demand) {
      references.execute(demand);
    } else if (instruction instanceof Instruction.Refuse refuse) {
      throw refuse.refusal();
    } else if (instruction instanceof Instruction.Input input) {
      inputs.take(input);
    } else if (instruction instanceof Instruction.InputField input) {
      inputs.take(input);
    } else if (instruction instanceof Instruction.Print print) {
      printer.print(print.channel(), printer.pieces(print.pieces()), print.endsLine());
    } else if (instruction instanceof Instruction.Emit emit) {
      printer.emit(emit);
    } else {
      threads.execute(instruction);
    }
  }

  Frame frame() {
    return Objects.requireNonNull(top);
  }

  /**
   * Begins a thread. Afterwards the consumer gets the point at which it ends, or null if it never
   * does or may die elsewhere.
   */
  void pushRoot(
      Routine routine, @Nullable Frame starter, int context, Consumer<@Nullable Point> after) {
    Origin outer = new Origin(Origin.Kind.STATEMENT, drafter.origin.span(), null);
    Frame.CallStack stack =
        new Frame.CallStack(drafter.facts.newSlot(Slot.Sort.LOCAL, Basic.NULL, outer.span()));
    Frame root = new Frame(routine, starter, stack, new Frame.Region(null), outer, null, context);
    root.ending =
        (normal, escaped) -> {
          if (normal != null) {
            drafter.lead(starter == null ? uncaught.stopDaemons(normal) : normal, ThreadGraph.IDLE);
          }
          after.accept(stack.mayDie ? null : normal);
        };
    push(root);
  }

  void push(Frame frame) {
    top = frame;
    if (frame.method != null) {
      frame.stack.active.computeIfAbsent(frame.method, unused -> new ArrayList<>(1)).add(frame);
    } else if (frame.region.initializing != null) {
      frame.stack.initializing.add(frame.region.initializing);
    }
  }

  private void pop() {
    Frame frame = frame();
    top = frame.caller;
    if (frame.method != null) {
      Objects.requireNonNull(frame.stack.active.get(frame.method)).remove(frame);
    } else {
      frame.stack.initializing.remove(frame.region.initializing);
    }
  }

  Samples samples() {
    if (samples == null) {
      samples = new Samples(routines.table());
    }
    return samples;
  }
}
