package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.policy.SecurityLevels;
import dev.hyna.program.Names;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program whose names are resolved and whose types fit. What had an error is left out.
 *
 * @param globals the variables, mutexes, semaphores and queues, in the order of their declarations
 * @param names its channels are all public, whatever their levels
 * @param levelOf the level of each variable and channel that has one
 */
public record TypedProgram(
    List<Global> globals,
    List<Procedure> procedures,
    Statement.Block main,
    Names names,
    SecurityLevels levels,
    Map<String, String> levelOf) {
  /**
   * One declared name.
   *
   * @param initial as in {@link Statement.Declare}
   * @param where the condition of its declaration, if it is the last variable there
   */
  public record Global(
      Symbol.Storage storage,
      Item.Label label,
      Expression.@Nullable Constant initial,
      Statement.@Nullable Test where) {}

  /** The texts are those of all files, since together they are one type. */
  public static TypedProgram check(
      List<Item> items,
      Set<String> texts,
      Map<String, String> defines,
      LexicalScope top,
      Span whole,
      Errors errors,
      Budget budget) {
    SizeMeter meter = new SizeMeter(errors, budget);
    ExpressionChecker expressions = new ExpressionChecker(errors, meter, texts);
    Globals globals = new Globals(expressions, top, new Defines(defines, errors), errors);
    globals.declare(items);
    StatementChecker statements = new StatementChecker(expressions, errors, meter);
    Statement.Block main = statements.main(items, top, whole);
    globals.procedures.forEach(procedure -> statements.procedure(procedure, top));
    expressions.calls.graph.check(globals.procedures);
    return globals.program(main);
  }

  /** The declarations alone, which can be lowered even where the statements have errors. */
  public TypedProgram withoutCode() {
    return new TypedProgram(
        globals.stream()
            .map(global -> new Global(global.storage, global.label, global.initial, null))
            .toList(),
        List.of(),
        new Statement.Block(List.of(), main.span()),
        names,
        levels,
        levelOf);
  }
}
