package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a program: it follows every line that some run may reach, and leaves steps behind.
 */
public final class Inliner {
  final Routines routines;
  final Memory memory;
  final Elements elements;
  private final Exactness exactness;
  final Control control;
  final SecretStores secrets;
  final UncaughtExceptions uncaught;
  final Strings strings;
  final ComposedStrings composed;
  final Tables tables;
  private final Drafter drafter;
  final InputInliner inputs;
  final Printer printer;
  final CallInliner calls;
  private final Threads threads;
  private final LoopRun.Hints loops = new LoopRun.Hints();
  final boolean countsSteps;
  private @Nullable Frame top;
  private @Nullable Samples samples;

  private Inliner(Routines routines, Facts facts) {
    this.countsSteps = facts.detail != Detail.LEAN;
    this.routines = routines;
    this.drafter = new Drafter(facts, routines.home());
    this.memory = new Memory(this, drafter);
    this.elements = new Elements(this, drafter);
    this.strings = new Strings(this, facts);
    this.composed = new ComposedStrings(this, drafter);
    this.tables = new Tables(this, drafter);
    this.exactness = new Exactness(this, facts);
    this.control = new Control(this, drafter);
    this.secrets = new SecretStores(this, drafter);
    this.uncaught = new UncaughtExceptions(this, drafter);
    this.inputs = new InputInliner(this, drafter);
    this.printer = new Printer(this, drafter);
    this.calls = new CallInliner(this, drafter);
    this.threads = new Threads(this, drafter);
  }

  /**
   * Makes passes until one has assumed all that it finds.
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
    Facts facts = new Facts(routines.reading(), cutsLongArrays, detail, budget);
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
      watched.forEach(field -> pass.memory.slot(field, Heap.NULL));
      pass.pushRoot(startup, null, 0, last -> {});
      try {
        pass.run();
      } catch (Facts.Restart again) {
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
            drafter.openings,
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

  /** Unrolls the innermost loop that may be to blame, or else gives up. */
  private void recover(Refusal refusal) {
    Origin.Call call = drafter.origin.call();
    for (; top != null && refusal.isAboutBounds(); pop()) {
      for (Deque<LoopRun> open = top.loops; !open.isEmpty(); open.pop()) {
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
      if (countsSteps && beginsStatement(frame.routine.lines(), frame.line - 1)) {
        drafter.count();
      }
      execute(instruction, frame);
    } else if (instruction instanceof Instruction.LoopHead) {
      skipLoop(frame);
    } else if (instruction instanceof Instruction.LoopBack) {
      execute(instruction, frame);
    }
  }

  /** Whether a line is the first of a statement or a test. The jump over an `else` is neither. */
  private static boolean beginsStatement(List<Routine.Line> lines, int at) {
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
      assign(move.to(), evaluate(move.value()));
    } else if (instruction instanceof Instruction.Memory access) {
      memory.execute(access);
    } else if (instruction instanceof Instruction.Call call) {
      calls.call(call, null);
    } else if (instruction instanceof Instruction.LoopHead head) {
      frame.loops.push(new LoopRun(drafter, control, frame, loops, head.firstLocal()));
    } else if (instruction instanceof Instruction.LoopBack) {
      if (frame.loops.element().turn()) {
        frame.loops.pop();
      }
    } else if (instruction instanceof Instruction.Initialize initialize) {
      calls.initialize(initialize.type());
    } else if (instruction instanceof Instruction.Textual operation) {
      strings.execute(operation);
    } else if (instruction instanceof Instruction.Demand demand) {
      exactness.execute(demand);
    } else if (instruction instanceof Instruction.Refuse refuse) {
      throw refuse.refusal();
    } else {
      interact(instruction);
    }
  }

  private void interact(Instruction instruction) {
    if (instruction instanceof Instruction.Input input) {
      inputs.take(input);
    } else if (instruction instanceof Instruction.InputField input) {
      inputs.take(input);
    } else if (instruction instanceof Instruction.Print print) {
      printer.print(print.channel(), pieces(print.pieces()), print.endsLine());
    } else if (instruction instanceof Instruction.Emit emit) {
      printer.emit(emit);
    } else if (instruction instanceof Instruction.Spawn spawn) {
      threads.spawn(spawn);
    } else if (instruction instanceof Instruction.End end) {
      threads.end(end);
    } else if (instruction instanceof Instruction.Joined joined) {
      threads.joined(evaluate(joined.thread()));
    } else if (instruction instanceof Instruction.WakeOne wake) {
      threads.wakeOne(wake.waiters(), evaluate(wake.object()));
    } else if (instruction instanceof Instruction.CurrentThread current) {
      assign(
          current.to(),
          current.to().type().isReference()
              ? currentThread()
              : Known.of(drafter.here().moment().thread().id() + 1L));
    } else {
      drafter.step(new Effect.Exit());
      drafter.lead(drafter.here(), ThreadGraph.IDLE);
      drafter.point = null;
    }
  }

  Known currentThread() {
    Known started = frame().chain.thread;
    return started != null ? started : Known.of(routines.heap().mainThread());
  }

  Frame frame() {
    return Objects.requireNonNull(top);
  }

  /** Begins a thread. Its last point is handed on, if it is sure to end there or never. */
  void pushRoot(
      Routine routine, @Nullable Frame starter, int context, Consumer<@Nullable Point> after) {
    Origin outer = new Origin(Origin.Kind.STATEMENT, drafter.origin.span(), null);
    Frame.Chain chain =
        new Frame.Chain(drafter.facts.newSlot(Slot.Sort.LOCAL, Basic.NULL, outer.span()));
    Frame root = new Frame(routine, starter, chain, new Frame.Region(null), outer, null, context);
    root.ending =
        (normal, escaped) -> {
          if (normal != null) {
            drafter.lead(starter == null ? uncaught.stopDaemons(normal) : normal, ThreadGraph.IDLE);
          }
          after.accept(chain.mayDie ? null : normal);
        };
    push(root);
  }

  void push(Frame frame) {
    top = frame;
    if (frame.method != null) {
      frame.chain.active.computeIfAbsent(frame.method, unused -> new ArrayList<>(1)).add(frame);
    } else if (frame.region.initializing != null) {
      frame.chain.initializing.add(frame.region.initializing);
    }
  }

  private void pop() {
    Frame frame = frame();
    top = frame.caller;
    if (frame.method != null) {
      Objects.requireNonNull(frame.chain.active.get(frame.method)).remove(frame);
    } else {
      frame.chain.initializing.remove(frame.region.initializing);
    }
  }

  /** The slot of a local of the current frame. */
  Slot slot(int index) {
    Frame frame = frame();
    Slot slot = frame.slots[index];
    if (slot == null) {
      Routine.Local local = frame.routine.locals().get(index);
      slot =
          drafter.facts.newSlot(
              Slot.Sort.LOCAL,
              local.type(),
              frame.routine.isLibrary() ? drafter.origin.span() : local.span());
      slot.name = frame.routine.isLibrary() ? null : local.name();
      frame.slots[index] = slot;
      frame.unused = Math.max(frame.unused, index + 1);
    }
    return slot;
  }

  Known local(int index) {
    return valueOf(slot(index));
  }

  /** A local without a value is one that a lambda names but never reads. */
  Known valueOf(Slot local) {
    Possible values = drafter.here().values().get(local);
    if (values instanceof Possible.References objects && objects.positionOf(Heap.STALE) >= 0) {
      drafter.facts.liveLocals.add(Objects.requireNonNull(drafter.facts.takenForDead.get(local)));
      throw new Facts.Restart();
    }
    if (values != null && values.only() == null) {
      drafter.coverage.evaluates(local);
    }
    return Known.folded(local.load(), values != null ? values : Possible.defaultOf(local.type));
  }

  Known evaluate(Expr expr) {
    return Evaluator.evaluate(expr, this::local);
  }

  List<Piece> pieces(List<Operand> operands) {
    return operands.stream()
        .map(operand -> new Piece(evaluate(operand.expr()), operand.type(), operand.constant()))
        .toList();
  }

  /** The objects that a value can be; none for a number. */
  Stream<HeapObject> objects(Known value) {
    return value.values() instanceof Possible.References
        ? value.values().ids().mapToObj(routines.heap()::object)
        : Stream.empty();
  }

  /** The instance that a value is in all runs, if there is one. */
  @Nullable HeapObject onlyInstance(Known value) {
    return value.values().only() == null
        ? null
        : objects(value)
            .filter(object -> object.kind() == HeapObject.Kind.INSTANCE)
            .findFirst()
            .orElse(null);
  }

  Known unknown(JavaType type) {
    drafter.facts.hasUnknowns = true;
    return Known.of(routines.heap().unknown(type));
  }

  Samples samples() {
    if (samples == null) {
      samples = new Samples(routines.table());
    }
    return samples;
  }

  /** Numbers something at the current line, in the current call and round. */
  int site(Object detail) {
    return drafter.facts.site(frame().context, frame().line, detail);
  }

  HeapObject siteObject(
      Object detail, HeapObject.Kind kind, JavaType type, @Nullable Object value) {
    return routines.heap().instance(site(detail), kind, type, value, drafter.origin.span());
  }

  /** The value in a temporary of its own, unless it is a constant. */
  Known hold(Known value, JavaType type) {
    if (value.expr() instanceof Expr.Constant) {
      return value;
    }
    Slot slot = drafter.facts.newSlot(Slot.Sort.LOCAL, type, drafter.origin.span());
    drafter.step(drafter.assign(slot, value));
    drafter.remember(slot, null);
    return new Known(slot.load(), value.values());
  }

  /** Does nothing where no run has a value to assign. */
  void assign(Routine.Local local, @Nullable Known value) {
    if (value != null) {
      Slot slot = slot(local.index());
      HeapObject object = onlyInstance(value);
      if (object != null && slot.name != null && !slot.name.equals("this")) {
        // A method's result is written straight to the slot of its caller.
        int depth = slot.name.equals(local.name()) ? 0 : -1;
        for (Frame open = top; open != null; open = open.caller) {
          depth++;
        }
        routines.heap().names.inLocal(object, slot.name, depth);
      }
      drafter.step(drafter.assign(slot, value));
    }
  }
}
