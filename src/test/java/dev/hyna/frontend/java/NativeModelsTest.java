package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Operation;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.MethodInfo;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A proof lets a native method throw only what it declares, so that must be all that it can. */
class NativeModelsTest {
  private static final Map<String, List<Object>> VALUES =
      Map.of(
          "boolean", List.of(true, false),
          "char", List.of('a', '\uffff'),
          "int", List.of(0, 2, -1, Integer.MIN_VALUE, Integer.MAX_VALUE),
          "long", List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE),
          "float", List.of(-1f, Float.NaN),
          "double", List.of(-1d, Double.NaN, Double.POSITIVE_INFINITY),
          "String", List.of("", "a", "12", "[", "$1"),
          "BigInteger", List.of(BigInteger.ZERO, BigInteger.TEN.negate(), BigInteger.TWO),
          "BigDecimal", List.of(BigDecimal.ZERO, new BigDecimal("0.3")));

  /**
   * Their models pass only constants, counts from 0, or what another native method has accepted.
   */
  private static final Set<String> GUARDED =
      Set.of(
          "Host.dateField",
          "Host.divide",
          "Host.formatPart",
          "Host.groupBound",
          "Host.replaceAll",
          "Host.split");

  @Test
  void eachDeclaresWhatItThrows() throws IOException {
    Routines routines = JavaPrograms.library();
    Set<String> undeclared = new TreeSet<>();
    int calls = 0;
    for (String name : LibraryTest.modelNames()) {
      for (MethodInfo method :
          routines.table().names().qualified(name).declared(MethodInfo.class)) {
        if (method.isReflected() || !method.has(Modifier.NATIVE) || name.equals("hyna.Machine")) {
          continue;
        }
        routines.of(method);
        Instruction.Apply apply =
            routines.reached(method).stream()
                .filter(Instruction.Apply.class::isInstance)
                .map(Instruction.Apply.class::cast)
                .findFirst()
                .orElseThrow();
        for (List<Object> values : combinations(apply.operands())) {
          calls++;
          Class<?> thrown = thrownBy(apply.operation(), values);
          if (thrown != null
              && !GUARDED.contains(method.title())
              && !apply.operation().thrown().contains(routines.table().library(thrown))) {
            undeclared.add(method.title() + " throws " + thrown.getSimpleName());
          }
        }
      }
    }
    assertEquals(Set.of(), undeclared);
    assertTrue(calls > 1000, calls + " calls");
  }

  private static List<List<Object>> combinations(List<Operand> operands) {
    List<List<Object>> lists = List.of(List.of());
    for (Operand operand : operands) {
      List<Object> values = VALUES.get(operand.type().simpleName());
      lists =
          lists.stream()
              .flatMap(
                  list ->
                      values.stream()
                          .map(value -> Stream.concat(list.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return lists;
  }

  /** Every model checks a pattern before it uses it. */
  private static @Nullable Class<?> thrownBy(Operation operation, List<Object> values) {
    try {
      Object unused = operation.function().apply(values);
      return null;
    } catch (Operation.TooCostly | PatternSyntaxException excused) {
      return null;
    } catch (RuntimeException thrown) {
      return thrown.getClass();
    }
  }
}
