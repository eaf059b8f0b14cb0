package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.flow.Footprint;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Runs one step in all worlds of a care set at once, as {@code CompiledStep} does in one. Every bit
 * that it loads is first simplified by that set: where a factor or a shift distance takes few
 * values there, the circuit stays small.
 */
final class StepTranslation implements ExprTranslation.Store {
  private final Bdd bdd;
  private final Circuits circuits;
  private final Encoding encoding;
  private final Step step;
  private final int care;
  private final ExprTranslation evaluation;
  private final Map<Integer, int[]> stored = new TreeMap<>();
  private final Map<Integer, int[]> moved = new TreeMap<>();
  private final int enabled;
  private final int domain;
  private int shown = Bdd.TRUE;

  StepTranslation(Bdd bdd, Encoding encoding, Step step, int care) {
    this.bdd = bdd;
    this.circuits = new Circuits(bdd);
    this.encoding = encoding;
    this.step = step;
    this.care = care;
    this.evaluation = new ExprTranslation(bdd, this);
    Field input = encoding.inputField(step);
    int here = bdd.and(care, encoding.location(step.thread()).is(bdd, step.from()));
    domain = input == null ? here : bdd.and(here, input.valid(bdd, Field.IN_Q));
    enabled = evaluation.truth(step.guard(), Bdd.TRUE);
    move(step.thread(), step.to(), Bdd.TRUE);
    new Runner(Bdd.TRUE, enabled).run(step.effects());
  }

  /**
   * Over the world before, the input, the label and the next values of all that the step may set.
   */
  int relation() {
    Footprint footprint = encoding.footprint(step);
    Map<Field, int[]> next = new LinkedHashMap<>();
    for (int thread = footprint.moves.nextSetBit(0);
        thread >= 0;
        thread = footprint.moves.nextSetBit(thread + 1)) {
      next.put(encoding.location(thread), location(thread));
    }
    for (int cell = footprint.writes.nextSetBit(0);
        cell >= 0;
        cell = footprint.writes.nextSetBit(cell + 1)) {
      next.put(Objects.requireNonNull(encoding.field(cell)), load(encoding.cells.get(cell)));
    }
    BitSet occupants = encoding.registers.occupied(step.thread(), step.to());
    for (int cell = occupants.nextSetBit(0); cell >= 0; cell = occupants.nextSetBit(cell + 1)) {
      if (next.containsKey(encoding.field(cell))) {
        next.put(encoding.field(cell), load(encoding.cells.get(cell)));
      }
    }
    TreeMap<Integer, Integer> byLevel = new TreeMap<>();
    for (Map.Entry<Field, int[]> entry : next.entrySet()) {
      for (int bit = 0; bit < entry.getKey().width(); bit++) {
        byLevel.put(entry.getKey().level(bit) + Field.NEXT, entry.getValue()[bit]);
      }
    }
    int relation = bdd.and(bdd.without(enabled, evaluation.failed()), shown);
    int updates = Bdd.TRUE;
    for (Map.Entry<Integer, Integer> bit : byLevel.descendingMap().entrySet()) {
      if (relation != Bdd.FALSE) {
        updates = bdd.and(updates, bdd.same(bdd.variable(bit.getKey()), bit.getValue()));
      }
    }
    return bdd.and(bdd.and(domain, relation), updates);
  }

  /** For each run error, the worlds and inputs that cause it. */
  Map<RunError, Integer> errors() {
    Map<RunError, Integer> errors = new LinkedHashMap<>();
    for (Map.Entry<RunError, Integer> error : evaluation.errors().entrySet()) {
      errors.put(error.getKey(), bdd.and(domain, error.getValue()));
    }
    return errors;
  }

  @Override
  public int[] load(Cell cell) {
    int[] value = stored.get(cell.index());
    if (value != null) {
      return value;
    }
    Field field = encoding.field(cell.index());
    return field == null || encoding.registers.isVacant(cell.index(), step.thread(), step.from())
        ? Circuits.constant(cell.initial().number(), Field.width(cell.type()))
        : current(field);
  }

  @Override
  public int isRunning(int thread) {
    int[] location = location(thread);
    return Bdd.not(circuits.equal(location, new int[location.length]));
  }

  private int[] location(int thread) {
    int[] location = moved.get(thread);
    return location != null
        ? location
        : thread == step.thread() ? place(thread, step.from()) : current(encoding.location(thread));
  }

  private int[] place(int thread, int location) {
    return Circuits.constant(BigInteger.valueOf(location), encoding.location(thread).width());
  }

  private int[] current(Field field) {
    int[] word = field.word(bdd, 0);
    for (int bit = 0; bit < word.length; bit++) {
      word[bit] = bdd.constrain(word[bit], care);
    }
    return word;
  }

  private final class Runner extends EffectTranslation {
    Runner(int taken, int path) {
      super(bdd, evaluation, taken, path);
    }

    @Override
    EffectTranslation arm(int armTaken, int armPath) {
      return new Runner(armTaken, armPath);
    }

    @Override
    public Void assign(Effect.Assign assign) {
      Type type = assign.target().variable().type();
      List<Cell> cells = assign.target().possibleCells();
      int[] selected = evaluation.select(assign.target(), cells, path);
      store(
          cells,
          selected,
          evaluation.wrapped(type, assign.value(), Field.width(type), path),
          taken);
      return null;
    }

    @Override
    public Void read(Effect.Read read) {
      storeInput(read.target(), path);
      return null;
    }

    @Override
    public Void output(Effect.Output output) {
      LabelFields.Output letter = encoding.labels.of(output.channel());
      if (letter == null) {
        evaluation.low(output.value(), 0, path);
      } else {
        show(letter.kind(), letter.value(), output.value(), false, path);
      }
      return null;
    }

    @Override
    public Void emit(Effect.Emit emit) {
      LabelFields labels = encoding.labels;
      if (emit.value() == null) {
        shown = labels.kind.is(bdd, LabelFields.NO_VALUE);
      } else {
        show(labels.kind, labels.valueOf(emit.name()), emit.value(), emit.released(), path);
      }
      shown = bdd.and(shown, labels.named(bdd, emit.name(), emit.element()));
      return null;
    }

    @Override
    public Void start(Effect.Start start) {
      move(start.thread(), encoding.program.threads().get(start.thread()).entry(), taken);
      return null;
    }

    @Override
    public Void exit(Effect.Exit exit) {
      encoding.program.threads().forEach(thread -> move(thread.id(), ThreadGraph.IDLE, taken));
      return null;
    }
  }

  private void store(List<Cell> cells, int[] selected, int[] value, int branch) {
    for (int i = 0; i < cells.size(); i++) {
      stored.put(
          cells.get(i).index(),
          circuits.choose(bdd.and(branch, selected[i]), value, load(cells.get(i))));
    }
  }

  private void move(int thread, int location, int branch) {
    moved.put(thread, circuits.choose(branch, place(thread, location), location(thread)));
  }

  private void storeInput(Place target, int path) {
    List<Cell> cells = target.possibleCells();
    int[] selected = evaluation.select(target, cells, path);
    Field input = encoding.inputField(step);
    if (input == null) {
      return;
    }
    int[] value = input.word(bdd, Field.IN_Q);
    store(cells, selected, value, Bdd.TRUE);
    if (step.acts()) {
      LabelFields labels = encoding.labels;
      String name = target.variable().name();
      int named = Bdd.FALSE;
      for (int i = 0; i < cells.size(); i++) {
        named =
            bdd.or(
                named,
                bdd.and(selected[i], labels.named(bdd, name, LabelFields.element(cells.get(i)))));
      }
      Field carried = labels.valueOf(name);
      shown =
          bdd.and(
              named,
              spells(
                  labels.kind,
                  labels.kindOf(input.type(), false),
                  carried,
                  Circuits.resize(value, carried.width(), Field.isSigned(input.type()))));
    }
  }

  private void show(Field kind, Field carried, Expr value, boolean released, int path) {
    shown =
        spells(
            kind,
            encoding.labels.kindOf(value.type(), released),
            carried,
            evaluation.low(value, carried.width(), path));
  }

  private int spells(Field kindField, int kind, Field carried, int[] value) {
    return bdd.and(kindField.is(bdd, kind), circuits.equal(carried.word(bdd, 0), value));
  }
}
