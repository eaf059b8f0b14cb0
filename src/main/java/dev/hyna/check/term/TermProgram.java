package dev.hyna.check.term;

import dev.hyna.program.Cell;
import dev.hyna.program.Operator;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A program whose values are terms. A state has one term for each variable, even for an array. */
public class TermProgram {
  /** An operator in the program's text. */
  public record Source(Operator operator, int line) {}

  public final Program program;
  public final Terms terms;
  public final ArrayTerms arrays;

  /** Where each term was first computed, to blame in an {@code unknown}. */
  public final Map<IntTerm, Source> sources = new HashMap<>();

  /**
   * Whether {@code a[i]++} becomes a function of each old element. Schedules then meet in one term,
   * but the solver gets a copy of the arithmetic for each element that is read.
   */
  final boolean updatesCommute;

  private final int[] slots;

  public TermProgram(Program program, Terms terms, boolean updatesCommute) {
    this.updatesCommute = updatesCommute;
    this.program = program;
    this.terms = terms;
    this.arrays = new ArrayTerms(terms);
    this.slots = new int[program.cellCount()];
    for (int slot = 0; slot < program.variables().size(); slot++) {
      slots[program.variables().get(slot).firstCell()] = slot;
    }
  }

  /** The position of a variable among a state's values. */
  public final int slot(Variable variable) {
    return slots[variable.firstCell()];
  }

  public final IntTerm valueOf(Cell cell, IntTerm[] values) {
    IntTerm value = values[slot(cell.variable())];
    return cell.variable().isArray() ? arrays.select(value, cell.element()) : value;
  }

  /** The term of a variable with these first elements. The others are as the very first. */
  public final IntTerm holding(List<IntTerm> elements) {
    IntTerm value = elements.get(0);
    for (int element = 1; element < elements.size(); element++) {
      value = arrays.store(value, terms.constant(element), elements.get(element));
    }
    return value;
  }
}
