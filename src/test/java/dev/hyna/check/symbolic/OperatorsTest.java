package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Operator;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every operator and wrap against the interpreter, on the boundary values of many types. */
class OperatorsTest {
  private static final List<Type.Range> SMALL =
      List.of(
          Type.Range.of(0, 1),
          Type.Range.of(0, 6),
          Type.Range.of(-4, 3),
          Type.Range.of(-5, -2),
          Type.Range.of(3, 10),
          Type.Range.of(7, 7));
  private static final List<Type.Range> WIDE =
      List.of(
          Type.Range.unsigned(8),
          Type.Range.signed(32),
          Type.Range.unsigned(64),
          Type.Range.signed(64),
          Type.Range.of(-1, 64));
  private static final Span SPAN = new SourceFile("test", "").all();

  private static List<BigInteger> boundaries(Type type) {
    return Stream.of(
            type.min(),
            type.min().add(BigInteger.ONE),
            type.max(),
            type.max().shiftRight(1).add(BigInteger.ONE),
            BigInteger.valueOf(-1),
            BigInteger.ZERO,
            BigInteger.valueOf(3),
            BigInteger.valueOf(63))
        .filter(type::contains)
        .distinct()
        .toList();
  }

  /** Two operands and the interpreter, whose values the circuits must have. */
  private static final class Bench implements ExprTranslation.Store {
    final Bdd bdd = new Bdd(Budget.unlimited(), 0);
    final Variable a;
    final Variable b;
    final Program program;
    final Map<Cell, Value> values = new HashMap<>();

    /** Whether cells load as variables, or as their values. */
    final boolean symbolic;

    Bench(Type left, Type right, boolean symbolic) {
      ProgramBuilder builder = new ProgramBuilder(Program.Form.CODE);
      a =
          builder.scalar(
              "a", left, Variable.Level.NEITHER, Variable.Role.GLOBAL, left.defaultValue(), SPAN);
      b =
          builder.scalar(
              "b", right, Variable.Level.NEITHER, Variable.Role.GLOBAL, right.defaultValue(), SPAN);
      builder.thread("main");
      program = builder.build(new Names(List.of(Channel.OUT), List.of(), List.of(), Map.of()));
      this.symbolic = symbolic;
    }

    @Override
    public int[] load(Cell cell) {
      int width = Field.width(cell.type());
      return symbolic
          ? IntStream.range(0, width).map(bit -> bdd.variable(2 * bit + cell.index())).toArray()
          : Circuits.constant(values.get(cell).number(), width);
    }

    @Override
    public int isRunning(int thread) {
      return Bdd.FALSE;
    }

    void assertMatches(Expr expr) {
      for (BigInteger x : boundaries(a.type())) {
        for (BigInteger y : boundaries(b.type())) {
          values.put(new Cell(a, 0), a.type().valueOf(x));
          values.put(new Cell(b, 0), b.type().valueOf(y));
          BitSet assignment = new BitSet();
          IntStream.range(0, 128)
              .filter(level -> (level % 2 == 0 ? x : y).testBit(level / 2))
              .forEach(assignment::set);
          Value expected =
              new Interpreter(program)
                  .evaluate(expr, World.initial(program, program.starts().get(0), values));
          for (int length : new int[] {0, 3, Field.signedWidth(expr.type()) + 1}) {
            ExprTranslation evaluation = new ExprTranslation(bdd, this);
            int[] word = evaluation.low(expr, length, Bdd.TRUE);
            Supplier<String> where = () -> expr + " at " + x + ", " + y;
            assertEquals(expected == null, bdd.holds(evaluation.failed(), assignment), where);
            if (expected != null) {
              assertArrayEquals(
                  Circuits.constant(expected.number(), length),
                  Arrays.stream(word).map(bit -> bdd.holds(bit, assignment) ? 1 : 0).toArray(),
                  where);
            }
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Operator.class)
  void anOperatorMatchesTheInterpreter(Operator operator) {
    for (List<Type.Range> types : List.of(SMALL, WIDE)) {
      for (Type left : types) {
        for (Type right : types) {
          Bench bench = new Bench(left, right, types.equals(SMALL));
          bench.assertMatches(Expr.binary(operator, Expr.load(bench.a), Expr.load(bench.b)));
        }
      }
    }
  }

  @Test
  void wrapsMatchTheInterpreter() {
    List<Type.Range> all = Stream.concat(SMALL.stream(), WIDE.stream()).toList();
    for (Type.Range source : all) {
      for (Type.Range target : all) {
        Bench bench = new Bench(source, Type.Range.of(-2, 1), SMALL.contains(source));
        bench.assertMatches(Expr.wrap(target, Expr.load(bench.a)));
        bench.assertMatches(
            Expr.wrap(
                target, Expr.binary(Operator.MULTIPLY, Expr.load(bench.a), Expr.load(bench.b))));
      }
    }
  }

  @Test
  void wideCircuitsOverVariablesMatchTheInterpreter() {
    Bench bench = new Bench(Type.Range.signed(32), Type.Range.unsigned(32), true);
    for (Operator operator : Operator.values()) {
      boolean isLinear =
          !List.of(
                  Operator.MULTIPLY,
                  Operator.DIVIDE,
                  Operator.REMAINDER,
                  Operator.SHIFT_LEFT,
                  Operator.SHIFT_RIGHT)
              .contains(operator);
      for (Expr right :
          isLinear ? List.of(Expr.load(bench.b)) : List.of(Expr.of(-3), Expr.of(0), Expr.of(10))) {
        bench.assertMatches(Expr.binary(operator, Expr.load(bench.a), right));
      }
    }
  }

  @Test
  void aBranchThatIsNotTakenCausesNoRunError() {
    Bench bench = new Bench(Type.bool(), Type.Range.of(-1, 2), true);
    Expr risky =
        Expr.binary(
            Operator.LESS,
            Expr.binary(Operator.DIVIDE, Expr.of(6), Expr.load(bench.b)),
            Expr.of(4));
    Expr flag = Expr.load(bench.a);
    for (Expr expr :
        List.of(
            Expr.and(flag, risky),
            Expr.or(flag, Expr.not(risky)),
            Expr.binary(Operator.XOR, flag, risky),
            Expr.binary(Operator.AND, flag, risky))) {
      bench.assertMatches(expr);
    }
  }
}
