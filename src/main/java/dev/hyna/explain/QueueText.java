package dev.hyna.explain;

import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Notation;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Spells a queue by its contents, as in {@code q = [3, 1]}. In a program, a queue is an array for
 * each field of its values, followed by a variable {@code len(q)} with the same declaration.
 */
public final class QueueText {
  private static final int MOST_VALUES = 8;

  private QueueText() {}

  /**
   * Spells each cell with the function, except that the cells of a queue give one entry together.
   */
  public static List<String> spell(List<Cell> cells, World world, Function<Cell, String> other) {
    List<String> entries = new ArrayList<>();
    Set<Variable> spelled = new HashSet<>();
    for (Cell cell : cells) {
      Variable length = lengthOf(cell, world.program());
      if (length == null) {
        entries.add(other.apply(cell));
      } else if (spelled.add(length)) {
        entries.add(contents(length, world));
      }
    }
    return entries;
  }

  /** How a finding names a cell: one of a queue goes by the queue. */
  public static Notation.Alias alias(Cell cell, Program program) {
    Variable length = lengthOf(cell, program);
    return length == null
        ? program.notation().of(cell)
        : new Notation.Alias(
            length.span().text(),
            cell.variable().isArray() ? Notation.Extent.ELEMENT : Notation.Extent.INTERNAL);
  }

  public static boolean isInQueue(Cell cell, Program program) {
    return lengthOf(cell, program) != null;
  }

  private static @Nullable Variable lengthOf(Cell cell, Program program) {
    List<Variable> variables = program.variables();
    Span declaration = cell.variable().span();
    // The variables of one declaration stand together.
    for (int at =
            Collections.binarySearch(
                variables, cell.variable(), Comparator.comparingInt(Variable::firstCell));
        at >= 0 && at < variables.size() && variables.get(at).span().equals(declaration);
        at++) {
      if (variables.get(at).role() == Variable.Role.GLOBAL
          && variables.get(at).name().equals("len(" + declaration.text() + ")")) {
        return variables.get(at);
      }
    }
    return null;
  }

  private static String contents(Variable length, World world) {
    List<Variable> fields =
        world.program().globals().stream()
            .filter(field -> field.isArray() && field.span().equals(length.span()))
            .toList();
    int count = world.value(new Cell(length, 0)).number().intValue();
    StringJoiner values =
        new StringJoiner(", ", length.span().text() + " = [", count > MOST_VALUES ? ", ...]" : "]");
    for (int position = 0; position < Math.min(count, MOST_VALUES); position++) {
      List<String> parts = new ArrayList<>();
      for (Variable field : fields) {
        int width = field.length() / field.axes().get(0).length();
        for (int i = 0; i < width; i++) {
          parts.add(world.value(new Cell(field, position * width + i)).toString());
        }
      }
      values.add(parts.size() == 1 ? parts.get(0) : "(" + String.join(", ", parts) + ")");
    }
    return values.toString();
  }
}
