package dev.hyna.frontend.java.inline;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.LiteralStringValueExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.stmt.ThrowStmt;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The values to try where not all can be: a few that are always worth it, and those that the
 * program's own literals suggest. The plainest come first, since a report shows the first that
 * leak.
 */
final class Samples {
  private static final int MOST = 24;
  private static final int MOST_LITERALS = 12;

  private final Set<Long> integers = new LinkedHashSet<>(List.of(1L, 2L, 100L, 0L));
  private final Set<Double> fractions = new LinkedHashSet<>(List.of(1.0, 100.0, 0.5, 1e6));
  private final Set<String> texts = new LinkedHashSet<>(List.of("1", "abc"));

  Samples(ClassTable table) {
    for (LiteralStringValueExpr literal : table.nodes(LiteralStringValueExpr.class).toList()) {
      String written = literal.getValue();
      if (literal instanceof StringLiteralExpr text
          && texts.size() < MOST_LITERALS
          && !isOnlyShown(text)
          && !written.contains("\\")) {
        texts.add(written);
      }
      String digits =
          literal instanceof StringLiteralExpr ? written : written.replaceAll("_|[lLdDfF]$", "");
      if (digits.matches("\\d{1,18}(\\.\\d*)?") && fractions.size() < MOST_LITERALS) {
        double number = Double.parseDouble(digits);
        long whole = Long.parseLong(digits.replaceAll("\\..*", ""));
        fractions.addAll(List.of(number, number + 1));
        integers.addAll(List.of(whole, whole + 1));
      }
    }
    integers.addAll(List.of(-1L, 42L, 1234L, 1_000_000L, (long) '0', (long) 'A', (long) 'a'));
    fractions.addAll(List.of(0.0, -1.0, 42.25, 1234.5, 1e12));
    texts.addAll(
        List.of(
            "",
            "2",
            "1000000",
            "Xy7!kQ2#zP9w",
            "0",
            "3",
            "-1",
            "ann bo",
            "4111222233334444",
            "a,b@c.de"));
  }

  private static boolean isOnlyShown(Node literal) {
    Node parent = literal.getParentNode().orElseThrow();
    return parent instanceof BinaryExpr
        || (parent instanceof MethodCallExpr call
            && call.getNameAsString().matches("print.*|format|append|emit"))
        || parent.getParentNode().orElse(null) instanceof ThrowStmt
        || parent instanceof AnnotationExpr;
  }

  List<Long> integers(Type.Range range) {
    BigInteger middle = range.min().add(range.max()).shiftRight(1);
    return Stream.concat(
            integers.stream().map(BigInteger::valueOf).filter(range::contains).limit(MOST - 3),
            Stream.of(range.min(), range.max(), middle))
        .map(BigInteger::longValue)
        .distinct()
        .toList();
  }

  /** Of a string, a {@code double} or a {@code float}. */
  List<Object> values(JavaType type, boolean belowOne) {
    Stream<Double> numbers =
        belowOne ? Stream.of(0.0, 0.01, 0.25, 0.5, 0.75, 0.99) : fractions.stream();
    return (type.isFloating()
            ? numbers.map(
                number -> type == Basic.FLOAT ? (Object) number.floatValue() : (Object) number)
            : texts.stream().map(Object.class::cast))
        .distinct()
        .limit(MOST)
        .toList();
  }
}
