package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes one step where control is concrete and each cell holds a word of diagrams, a function of
 * some unknown inputs. Unlike {@link StepTranslation} it builds no relation: it is symbolic
 * execution.
 */
public final class DiagramStep implements ExprTranslation.Store {
  private final Bdd bdd;
  private final Circuits circuits;
  private final Program program;
  private final Predicate<Effect> matters;
  private final ExprTranslation evaluation;
  private final List<IntList> cells;
  private final IntList locations;
  private final IntList input;
  private final int enabled;
  private IntList shown = IntList.of();

  /**
   * @param path where the step is reached at all
   * @param input what it reads, if it reads
   * @param matters false for a store or an output whose value need not be computed
   */
  public DiagramStep(
      Bdd bdd,
      Program program,
      Step step,
      List<IntList> cells,
      IntList locations,
      int path,
      IntList input,
      Predicate<Effect> matters) {
    this.bdd = bdd;
    this.circuits = new Circuits(bdd);
    this.program = program;
    this.matters = matters;
    this.evaluation = new ExprTranslation(bdd, this);
    this.cells = new ArrayList<>(cells);
    this.locations = new IntArrayList(locations);
    this.input = input;
    this.enabled = bdd.and(path, evaluation.truth(step.guard(), path));
    this.locations.set(step.thread(), step.to());
    new Runner(Bdd.TRUE, enabled).run(step.effects());
  }

  /** The word of a value in a cell of the type. */
  public static IntList constant(Type type, BigInteger number) {
    return IntList.of(Circuits.constant(number, Field.width(type)));
  }

  /** How many unknown bits a value of the type needs. */
  public static int unknownBits(Type type) {
    return type.contains(BigInteger.ZERO) ? Field.width(type) : type.bits();
  }

  /** The word that unknown bits stand for. If all are false, it lies in the type. */
  public static IntList unknown(Bdd bdd, Type type, int[] bits) {
    int width = Field.width(type);
    int[] origin = Circuits.constant(type.defaultValue().number(), width);
    return IntList.of(new Circuits(bdd).add(Circuits.resize(bits, width, false), origin));
  }

  /** Where those bits stand for a value of the type, and no others stand for the same. */
  public static int isValid(Bdd bdd, Type type, int[] bits) {
    boolean direct = type.contains(BigInteger.ZERO);
    int[] signed = Circuits.resize(bits, bits.length + 1, direct && Field.isSigned(type));
    return new Circuits(bdd)
        .within(
            signed,
            direct ? type : new Type.Range(BigInteger.ZERO, type.size().subtract(BigInteger.ONE)));
  }

  /** The value of a cell's word under these values of the diagrams' variables. */
  public static Value value(Bdd bdd, Type type, IntList word, BitSet variables) {
    BigInteger number = BigInteger.ZERO;
    for (int bit = 0; bit < word.size(); bit++) {
      number = bdd.holds(word.getInt(bit), variables) ? number.setBit(bit) : number;
    }
    boolean negative = Field.isSigned(type) && number.testBit(word.size() - 1);
    return type.valueOf(negative ? number.subtract(BigInteger.ONE.shiftLeft(word.size())) : number);
  }

  /** Where the step is taken without a run error. */
  public int passes() {
    return bdd.without(enabled, evaluation.failed());
  }

  /** Where it is a run error. */
  public int fails() {
    return evaluation.failed();
  }

  public List<IntList> cells() {
    return cells;
  }

  public IntList locations() {
    return locations;
  }

  /** What it outputs or releases, with a sign bit; for a read, the index, if there is one. */
  public IntList shown() {
    return shown;
  }

  @Override
  public int[] load(Cell cell) {
    return cells.get(cell.index()).toIntArray();
  }

  @Override
  public int isRunning(int thread) {
    return locations.getInt(thread) == ThreadGraph.IDLE ? Bdd.FALSE : Bdd.TRUE;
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
      if (matters.test(assign)) {
        store(assign.target(), evaluation.wrapped(type, assign.value(), Field.width(type), path));
      } else {
        evaluation.low(new Expr.Load(assign.target()), 0, path);
        evaluation.low(assign.value(), 0, path);
      }
      return null;
    }

    private void store(Place target, int[] word) {
      List<Cell> possible = target.possibleCells();
      int[] selected = evaluation.select(target, possible, path);
      for (int i = 0; i < selected.length; i++) {
        Cell cell = possible.get(i);
        cells.set(
            cell.index(),
            IntList.of(circuits.choose(bdd.and(taken, selected[i]), word, load(cell))));
      }
    }

    @Override
    public Void read(Effect.Read read) {
      show(read.acts() ? read.target().index() : null);
      store(read.target(), input.toIntArray());
      return null;
    }

    @Override
    public Void output(Effect.Output output) {
      evaluation.low(output.value(), 0, path);
      return show(matters.test(output) ? output.value() : null);
    }

    @Override
    public Void emit(Effect.Emit emit) {
      return show(emit.value());
    }

    private Void show(@Nullable Expr value) {
      shown = value == null ? shown : IntList.of(evaluation.exact(value, path));
      return null;
    }

    @Override
    public Void start(Effect.Start start) {
      requireUnconditional();
      locations.set(start.thread(), program.threads().get(start.thread()).entry());
      return null;
    }

    @Override
    public Void exit(Effect.Exit exit) {
      requireUnconditional();
      locations.replaceAll((int location) -> ThreadGraph.IDLE);
      return null;
    }

    private void requireUnconditional() {
      if (taken != Bdd.TRUE) {
        throw new GaveUp(GaveUp.Why.UNSUPPORTED, "a step starts or ends threads on a condition");
      }
    }
  }
}
