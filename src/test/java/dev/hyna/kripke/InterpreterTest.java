package dev.hyna.kripke;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.program.Cell;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Operator;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.testing.Programs;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterpreterTest {
  private static final Span SPAN = new SourceFile("test", "").line(1);
  private static final List<Type.Range> TYPES =
      List.of(
          Type.Range.of(-3, 4),
          Type.Range.of(5, 70),
          Type.Range.unsigned(32),
          Type.Range.signed(32),
          Type.Range.signed(64),
          Type.Range.unsigned(64),
          Type.Range.of(-7, Long.MAX_VALUE));

  /**
   * The closures compute in longs where they can; the operator itself is defined on unbounded
   * integers.
   */
  @ParameterizedTest
  @EnumSource(Operator.class)
  void operatorsAreExactAndWithinTheirTypesOnBoundaryValues(Operator operator) {
    for (Type.Range leftType : TYPES) {
      for (Type.Range rightType : TYPES) {
        ProgramBuilder builder = new ProgramBuilder(Program.Form.CODE);
        Variable left =
            builder.scalar(
                "a",
                leftType,
                Variable.Level.NEITHER,
                Variable.Role.GLOBAL,
                leftType.defaultValue(),
                SPAN);
        Variable right =
            builder.scalar(
                "b",
                rightType,
                Variable.Level.NEITHER,
                Variable.Role.GLOBAL,
                rightType.defaultValue(),
                SPAN);
        builder.thread("main");
        Program program = builder.build(new Names(List.of(), List.of(), List.of(), Map.of()));
        Expr expr = Expr.binary(operator, Expr.load(left), Expr.load(right));
        for (BigInteger a : boundaries(leftType)) {
          for (BigInteger b : boundaries(rightType)) {
            World world =
                World.initial(
                    program,
                    program.starts().get(0),
                    Map.of(
                        new Cell(left, 0), new Value.Int(a), new Cell(right, 0), new Value.Int(b)));
            assertEvaluates(
                operator.possibleError(new Type.Range(b, b)) == null ? operator.apply(a, b) : null,
                expr,
                world);
          }
        }
      }
    }
  }

  private static void assertEvaluates(BigInteger expected, Expr expr, World world) {
    Interpreter interpreter = new Interpreter(world.program());
    if (expected == null) {
      assertNull(interpreter.evaluate(expr, world));
      assertTrue(expr.canFail());
      return;
    }
    assertEquals(expected, interpreter.evaluate(expr, world).number(), () -> expr + " in " + world);
    assertTrue(expr.type().contains(expected), () -> expected + " outside " + expr);
    for (Type.Range type : expr.type() instanceof Type.Range ? TYPES : List.<Type.Range>of()) {
      assertEquals(
          type.wrap(expected),
          interpreter.evaluate(Expr.wrap(type, expr), world).number(),
          () -> expr + " as " + type + " in " + world);
    }
  }

  private static List<BigInteger> boundaries(Type type) {
    return Stream.concat(
            Stream.of(type.min(), type.min().add(BigInteger.ONE), type.max()),
            LongStream.of(-1, 0, 2, 63, 64).mapToObj(BigInteger::valueOf))
        .filter(type::contains)
        .toList();
  }

  @Test
  void aRunErrorChangesNothingAndStopsEveryThread() {
    Program program =
        Programs.load("public l : 0..3; var z : 0..1; atomic { l := 2; l := 1 / z; } l := 3;")
            .program();
    Interpreter interpreter = new Interpreter(program);
    World start = World.initial(program, program.starts().get(0), Map.of());
    Transition crash = interpreter.apply(start, new Move(interpreter.enabled(start).get(0), null));
    assertEquals(RunError.DIVISION_BY_ZERO, crash.error());
    assertEquals(List.of(), crash.changes());
    assertFalse(crash.after().finished());
    assertEquals(List.of(), interpreter.enabled(crash.after()));
  }

  @Test
  void aPublicInputNamesItsElement() {
    Program program = Programs.load("var i : 0..2 := 1; public a[4] : 0..2; read(a[i]);").program();
    Interpreter interpreter = new Interpreter(program);
    World start = World.initial(program, program.starts().get(0), Map.of());
    Transition read =
        interpreter.apply(start, new Move(interpreter.enabled(start).get(0), Value.of(2)));
    assertEquals("a[1](2)", read.action().toString());
  }

  @Test
  void changesAreFoundAnywhereInALargeWorld() {
    Program program =
        Programs.load(
                "public l : bool; var a[300] : u8; var z : u8; atomic { a[126] := 1; a[127] := 1; z := 1; }")
            .program();
    Interpreter interpreter = new Interpreter(program);
    World start = World.initial(program, program.starts().get(0), Map.of());
    Transition transition =
        interpreter.apply(start, new Move(interpreter.enabled(start).get(0), null));
    assertEquals("[a[126], a[127], z]", transition.changes().toString());
    assertEquals(new World(program, transition.after().slots()), transition.after());
    assertTrue(transition.after().finished());
  }

  @Test
  void replayRefusesWhatTheProgramCannotDo() {
    Program program =
        Programs.load("public l : 0..2; var t : 0..3; read(l); await (l == 1);").program();
    Interpreter interpreter = new Interpreter(program);
    World start = World.initial(program, program.starts().get(0), Map.of());
    Step read = interpreter.enabled(start).get(0);
    Step await = program.threads().get(0).stepsFrom(read.to()).get(0);
    assertTrue(
        interpreter
            .replay(new Run(start, List.of(new Move(read, Value.of(1)), new Move(await, null))))
            .last()
            .finished());
    assertNull(
        interpreter.replay(
            new Run(start, List.of(new Move(read, Value.of(2)), new Move(await, null)))));
    assertNull(interpreter.replay(new Run(start, List.of(new Move(await, null)))));
    assertNull(interpreter.replay(new Run(start, List.of(new Move(read, Value.of(3))))));
    assertNull(interpreter.replay(new Run(start, List.of(new Move(read, Value.of(true))))));
    assertNull(interpreter.replay(new Run(start, List.of(new Move(read, null)))));
    assertNull(
        interpreter.replay(
            new Run(
                World.initial(
                    program, program.starts().get(0), Map.of(program.cells().get(1), Value.of(2))),
                List.of())));
  }
}
