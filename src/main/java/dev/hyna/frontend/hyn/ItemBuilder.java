package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.grammar.HynBaseVisitor;
import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Turns the parse trees of declarations and statements into items, leaving out the broken ones. */
final class ItemBuilder extends HynBaseVisitor<Item> {
  private final Tokens tokens;
  private final Errors errors;
  private final TermBuilder terms;
  private final List<Item.Call> calls = new ArrayList<>();

  private ItemBuilder(Tokens tokens, Errors errors) {
    this.tokens = tokens;
    this.errors = errors;
    this.terms = new TermBuilder(tokens, errors);
  }

  /** The top-level items of a program or of a policy file. */
  static List<Item> parse(Span text, Errors errors, Budget budget) {
    Tokens tokens = new Tokens(text, false, errors, budget);
    RecoveringParser parser = new RecoveringParser(tokens, errors);
    List<Item> items = new ItemBuilder(tokens, errors).items(parser.file().item());
    if (parser.lostStructure()) {
      throw new Errors.Stop();
    }
    return items;
  }

  private List<Item> items(List<HynParser.ItemContext> rules) {
    List<Item> items = new ArrayList<>();
    for (HynParser.ItemContext rule : rules) {
      if (rule.exception == null && !(rule instanceof HynParser.EmptyContext)) {
        items.add(rule.accept(this));
      }
    }
    return items;
  }

  private Item.Block block(HynParser.BlockContext rule) {
    return new Item.Block(items(rule.item()), tokens.span(rule));
  }

  private Item.Declarator declarator(HynParser.DeclaratorContext rule) {
    return new Item.Declarator(terms.name(rule.NAME()), terms.index(rule.index()));
  }

  @Override
  public Item visitVariables(HynParser.VariablesContext rule) {
    Variable.Level level =
        switch (rule.level.getType()) {
          case HynParser.SECRET -> Variable.Level.SECRET;
          case HynParser.PUBLIC -> Variable.Level.PUBLIC;
          default -> Variable.Level.NEITHER;
        };
    List<Item.Declarator> declarators = new ArrayList<>();
    for (HynParser.DeclaratorContext declarator : rule.declarator()) {
      declarators.add(declarator(declarator));
    }
    return new Item.Variables(
        level,
        declarators,
        terms.type(rule.type()),
        terms.optional(rule.expression()),
        tokens.span(rule));
  }

  @Override
  public Item visitConstant(HynParser.ConstantContext rule) {
    return new Item.Constant(
        terms.name(rule.NAME()), terms.expression(rule.expression()), tokens.span(rule));
  }

  @Override
  public Item visitEnumeration(HynParser.EnumerationContext rule) {
    return new Item.Enumeration(
        terms.name(rule.NAME()), terms.names(rule.names()), tokens.span(rule));
  }

  @Override
  public Item visitPlainNames(HynParser.PlainNamesContext rule) {
    Symbol.Kind kind =
        switch (rule.kind.getType()) {
          case HynParser.MUTEX -> Symbol.Kind.MUTEX;
          case HynParser.CHANNEL -> Symbol.Kind.CHANNEL;
          default -> Symbol.Kind.ACTION;
        };
    return new Item.Plain(kind, terms.names(rule.names()), tokens.span(rule));
  }

  @Override
  public Item visitProcedure(HynParser.ProcedureContext rule) {
    List<Item.Parameter> parameters = new ArrayList<>();
    for (HynParser.ParameterContext parameter : rule.parameter()) {
      parameters.add(
          new Item.Parameter(
              parameter.REF() != null,
              declarator(parameter.declarator()),
              terms.type(parameter.type())));
    }
    int earlier = calls.size();
    Item.Block body = block(rule.block());
    List<Item.Call> own = calls.subList(earlier, calls.size());
    Item procedure =
        new Item.Procedure(
            terms.name(rule.NAME()), parameters, body, List.copyOf(own), tokens.span(rule));
    own.clear();
    return procedure;
  }

  @Override
  public Item visitPolicy(HynParser.PolicyContext rule) {
    return new PolicyTermBuilder(tokens, terms).automaton(rule, errors);
  }

  @Override
  public Item visitAssignmentOrCall(HynParser.AssignmentOrCallContext rule) {
    HynParser.AssignmentContext assignment = rule.assignment();
    if (assignment == null) {
      return parallel(call(rule.start, rule.arguments()), rule.branch(), tokens.span(rule));
    }
    Term target = terms.place(rule.start, assignment.index());
    Term value = terms.expression(assignment.expression());
    if (assignment.sign.getType() != HynParser.ASSIGN) {
      Span sign = tokens.span(assignment.sign);
      errors.add(
          HynError.SYNTAX,
          sign,
          "an assignment is written with `:=`, but " + Errors.quote(sign) + " compares",
          "write " + Errors.quote(target.span().text() + " := " + value.span().text() + ";"));
    }
    return new Item.Assign(target, value, tokens.span(rule));
  }

  @Override
  public Item visitBlocks(HynParser.BlocksContext rule) {
    return parallel(block(rule.block()), rule.branch(), tokens.span(rule));
  }

  private Item parallel(Item first, List<HynParser.BranchContext> others, Span span) {
    if (others.isEmpty()) {
      return first;
    }
    List<Item> branches = new ArrayList<>(List.of(first));
    for (HynParser.BranchContext other : others) {
      branches.add(
          other.block() == null ? call(other.start, other.arguments()) : block(other.block()));
    }
    return new Item.Parallel(branches, span);
  }

  private Item call(Token name, HynParser.ArgumentsContext arguments) {
    Item.Call call =
        new Item.Call(tokens.name(name), terms.arguments(arguments), terms.from(name, arguments));
    calls.add(call);
    return call;
  }

  @Override
  public Item visitCopies(HynParser.CopiesContext rule) {
    Span heading =
        Precedence.cover(
            tokens.span(rule.start), tokens.span(rule.block().start.getTokenIndex() - 1));
    return new Item.Copies(
        terms.name(rule.NAME()), terms.type(rule.type()), block(rule.block()), heading);
  }

  @Override
  public Item visitChoice(HynParser.ChoiceContext rule) {
    List<Item.Arm> arms =
        new ArrayList<>(
            List.of(new Item.Arm(terms.condition(rule.condition()), block(rule.block()))));
    Item.Block otherwise = null;
    for (HynParser.ElseClauseContext clause : rule.elseClause()) {
      if (otherwise != null) {
        errors.add(
            HynError.SYNTAX, tokens.span(clause.start), "this `if` already has its last `else`");
      }
      if (clause.condition() == null) {
        otherwise = block(clause.block());
      } else {
        arms.add(new Item.Arm(terms.condition(clause.condition()), block(clause.block())));
      }
    }
    return new Item.If(arms, otherwise, tokens.span(rule));
  }

  @Override
  public Item visitWhileLoop(HynParser.WhileLoopContext rule) {
    return new Item.Loop(
        terms.condition(rule.condition()), block(rule.block()), true, tokens.span(rule));
  }

  @Override
  public Item visitDoLoop(HynParser.DoLoopContext rule) {
    return new Item.Loop(
        terms.condition(rule.condition()), block(rule.block()), false, tokens.span(rule));
  }

  @Override
  public Item visitAtomic(HynParser.AtomicContext rule) {
    return new Item.Atomic(null, block(rule.block()), tokens.span(rule));
  }

  @Override
  public Item visitAwait(HynParser.AwaitContext rule) {
    Span span = tokens.span(rule);
    return new Item.Atomic(
        terms.condition(rule.condition()),
        rule.block() == null ? new Item.Block(List.of(), span) : block(rule.block()),
        span);
  }

  @Override
  public Item visitCommand(HynParser.CommandContext rule) {
    return new Item.Command(verb(rule.verb), terms.arguments(rule.arguments()), tokens.span(rule));
  }

  @Override
  public Item visitWord(HynParser.WordContext rule) {
    return new Item.Command(verb(rule.verb), List.of(), tokens.span(rule));
  }

  private static Item.Verb verb(Token keyword) {
    return Item.Verb.valueOf(keyword.getText().toUpperCase(Locale.ROOT));
  }

  @Override
  public Item visitEmit(HynParser.EmitContext rule) {
    return new Item.Emit(
        terms.name(rule.NAME()), terms.arguments(rule.arguments()), tokens.span(rule));
  }
}
