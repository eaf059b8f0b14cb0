package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynBaseVisitor;
import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of declarations and statements into items, leaving out the broken ones. */
final class ItemBuilder extends HynBaseVisitor<Item> {
  private final Tokens tokens;
  private final Errors errors;
  private final TermBuilder terms;

  ItemBuilder(Tokens tokens, TermBuilder terms, Errors errors) {
    this.tokens = tokens;
    this.terms = terms;
    this.errors = errors;
  }

  List<Item> items(List<HynParser.ItemContext> rules) {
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

  private Item.Block body(HynParser.BodyContext rule) {
    return rule.block() != null
        ? block(rule.block())
        : new Item.Block(items(List.of(rule.item())), tokens.span(rule));
  }

  private Item.Declarator declarator(HynParser.DeclaratorContext rule) {
    return new Item.Declarator(
        terms.name(rule.NAME()),
        rule.index().stream().map(index -> terms.expression(index.expression())).toList());
  }

  private List<Item.Declarator> declarators(HynParser.DeclaratorsContext rule) {
    return rule.declarator().stream().map(this::declarator).toList();
  }

  private Term.@Nullable Name level(HynParser.@Nullable LevelContext rule) {
    return rule == null ? null : terms.name(rule.NAME());
  }

  private @Nullable Term type(HynParser.@Nullable TypeContext rule) {
    return rule == null ? null : terms.type(rule);
  }

  @Override
  public Item visitDeclaration(HynParser.DeclarationContext rule) {
    return visitVariables(rule.variables());
  }

  @Override
  public Item visitVariables(HynParser.VariablesContext rule) {
    Item.Label label =
        switch (rule.label.getType()) {
          case HynParser.SECRET, HynParser.HIGH, HynParser.LEVEL_NAME -> Item.Label.SECRET;
          case HynParser.PUBLIC -> Item.Label.PUBLIC;
          case HynParser.INPUT -> Item.Label.INPUT;
          case HynParser.LOW -> rule.initial == null ? Item.Label.INPUT : Item.Label.PUBLIC;
          default -> Item.Label.VAR;
        };
    boolean isLevel =
        tokens.isLevel(rule.label.getTokenIndex())
            && rule.label.getType() != HynParser.HIGH
            && rule.label.getType() != HynParser.LOW;
    return new Item.Variables(
        label,
        rule.level() == null && isLevel ? tokens.name(rule.label) : level(rule.level()),
        declarators(rule.declarators()),
        terms.type(rule.type()),
        terms.optional(rule.initial),
        terms.optional(rule.restriction),
        tokens.span(rule));
  }

  @Override
  public Item visitConstant(HynParser.ConstantContext rule) {
    Item.Declarator declarator = declarator(rule.declarator());
    return new Item.Constant(
        declarator.name(),
        declarator.lengths(),
        type(rule.type()),
        terms.expression(rule.expression()),
        tokens.span(rule));
  }

  @Override
  public Item visitEnumeration(HynParser.EnumerationContext rule) {
    return new Item.Enumeration(
        terms.name(rule.NAME()), terms.names(rule.names()), tokens.span(rule));
  }

  @Override
  public Item visitAlias(HynParser.AliasContext rule) {
    return new Item.Alias(terms.name(rule.NAME()), terms.type(rule.type()), tokens.span(rule));
  }

  @Override
  public Item visitRecordType(HynParser.RecordTypeContext rule) {
    List<Item.Parameter> fields = new ArrayList<>();
    Iterator<HynParser.TypeContext> types = rule.type().iterator();
    for (HynParser.DeclaratorsContext names : rule.declarators()) {
      Term type = terms.type(types.next());
      declarators(names).forEach(field -> fields.add(new Item.Parameter(false, field, type)));
    }
    return new Item.RecordType(terms.name(rule.NAME()), fields, tokens.span(rule));
  }

  @Override
  public Item visitLevels(HynParser.LevelsContext rule) {
    return new Item.Levels(
        rule.chain().stream()
            .map(chain -> chain.NAME().stream().map(terms::name).toList())
            .toList(),
        tokens.span(rule));
  }

  @Override
  public Item visitImportFile(HynParser.ImportFileContext rule) {
    return new Item.Import(TermBuilder.unquoted(rule.STRING().getSymbol()), tokens.span(rule));
  }

  @Override
  public Item visitResources(HynParser.ResourcesContext rule) {
    return new Item.Resources(
        Item.Resource.valueOf(rule.kind.getText().toUpperCase(Locale.ROOT)),
        level(rule.level()),
        declarators(rule.declarators()),
        type(rule.type()),
        terms.optional(rule.expression()),
        tokens.span(rule));
  }

  @Override
  public Item visitProcedure(HynParser.ProcedureContext rule) {
    List<Item.Parameter> parameters = new ArrayList<>();
    for (HynParser.ParameterContext parameter : rule.parameter()) {
      Term type = terms.type(parameter.type());
      List<Item.Declarator> names = declarators(parameter.declarators());
      if (parameter.REF() != null && names.size() > 1) {
        errors.add(
            HynError.SYNTAX,
            names.get(1).name().span(),
            "a `ref` parameter shares its type with no other",
            "write it like `ref a : u8, ref b : u8`");
      }
      names.forEach(
          name -> parameters.add(new Item.Parameter(parameter.REF() != null, name, type)));
    }
    return new Item.Procedure(
        terms.name(rule.NAME()),
        parameters,
        type(rule.type()),
        block(rule.block()),
        tokens.span(rule));
  }

  @Override
  public Item visitPolicy(HynParser.PolicyContext rule) {
    return new PolicyTermBuilder(tokens, terms).automaton(rule, errors);
  }

  @Override
  public Item visitAssignmentOrCall(HynParser.AssignmentOrCallContext rule) {
    return rule.assignment() == null
        ? parallel(
            new Item.Branch(null, call(rule.start, rule.arguments())),
            rule.branch(),
            tokens.span(rule))
        : assign(rule.start, rule.assignment());
  }

  private Item assign(Token name, HynParser.AssignmentContext assignment) {
    Term target = terms.path(name, assignment.selector());
    Term value =
        assignment.expression() == null
            ? new Term.Literal(Value.of(1), tokens.span(assignment.sign))
            : terms.expression(assignment.expression());
    int type = assignment.sign.getType();
    boolean updates = type == HynParser.UPDATE || type == HynParser.INCREMENT;
    if (!updates && type != HynParser.ASSIGN) {
      Span sign = tokens.span(assignment.sign);
      errors.add(
          HynError.SYNTAX,
          sign,
          "an assignment is written with `:=`, but " + sign.quoted() + " compares",
          "write " + Errors.quote(target.span().text() + " := " + value.span().text() + ";"));
    }
    return new Item.Assign(
        target,
        updates ? Sign.ofUpdate(assignment.sign.getText()) : null,
        value,
        terms.from(name, assignment));
  }

  @Override
  public Item visitBlocks(HynParser.BlocksContext rule) {
    return parallel(new Item.Branch(null, block(rule.block())), rule.branch(), tokens.span(rule));
  }

  @Override
  public Item visitNamedThreads(HynParser.NamedThreadsContext rule) {
    if (rule.branch().isEmpty()) {
      errors.add(
          HynError.SYNTAX,
          tokens.span(rule.start),
          Errors.quote(rule.start.getText()) + " names a thread, but no `||` follows it",
          "threads are joined like `alice: { ... } || bob: { ... }`");
    }
    return parallel(named(rule.start, rule.unnamed()), rule.branch(), tokens.span(rule));
  }

  private Item parallel(Item.Branch first, List<HynParser.BranchContext> others, Span span) {
    List<Item.Branch> branches = new ArrayList<>(List.of(first));
    for (HynParser.BranchContext other : others) {
      branches.add(
          other.unnamed() != null
              ? named(other.start, other.unnamed())
              : new Item.Branch(
                  null,
                  other.block() == null
                      ? call(other.start, other.arguments())
                      : block(other.block())));
    }
    return others.isEmpty() ? first.body() : new Item.Parallel(branches, span);
  }

  private Item.Branch named(Token name, HynParser.UnnamedContext rule) {
    return new Item.Branch(
        tokens.name(name),
        rule.block() == null ? call(rule.start, rule.arguments()) : block(rule.block()));
  }

  private Item call(Token name, HynParser.ArgumentsContext arguments) {
    return new Item.Call(
        tokens.name(name), terms.arguments(arguments), terms.from(name, arguments));
  }

  @Override
  public Item visitOverRange(HynParser.OverRangeContext rule) {
    return new Item.OverRange(
        rule.kind.getType() == HynParser.PARALLEL,
        terms.name(rule.NAME()),
        terms.type(rule.type()),
        body(rule.body()),
        heading(rule, rule.body()),
        tokens.span(rule));
  }

  private Span heading(ParserRuleContext rule, HynParser.BodyContext body) {
    return tokens.span(rule.start).through(tokens.span(body.start.getTokenIndex() - 1));
  }

  @Override
  public Item visitForLoop(HynParser.ForLoopContext rule) {
    return new Item.For(
        rule.variables() == null ? updates(rule.first) : List.of(visitVariables(rule.variables())),
        rule.expression() == null
            ? new Term.Literal(Value.of(true), heading(rule, rule.body()))
            : terms.expression(rule.expression()),
        updates(rule.next),
        body(rule.body()),
        tokens.span(rule));
  }

  private List<Item> updates(List<HynParser.UpdateContext> rules) {
    return rules.stream().map(update -> assign(update.start, update.assignment())).toList();
  }

  @Override
  public Item visitEither(HynParser.EitherContext rule) {
    if (rule.block().size() == 1) {
      errors.add(
          HynError.SYNTAX,
          tokens.span(rule.start),
          "this `either` has no `or`",
          "it is written like `either { ... } or { ... }`");
    }
    List<Item.Block> branches = new ArrayList<>();
    for (HynParser.BlockContext branch : rule.block()) {
      branches.add(block(branch));
    }
    return new Item.Either(branches, tokens.span(rule));
  }

  @Override
  public Item visitReturnValue(HynParser.ReturnValueContext rule) {
    return new Item.Return(terms.optional(rule.expression()), tokens.span(rule));
  }

  @Override
  public Item visitChoice(HynParser.ChoiceContext rule) {
    List<Item.Arm> arms =
        new ArrayList<>(
            List.of(new Item.Arm(terms.condition(rule.condition()), body(rule.body()))));
    Item.Block otherwise = null;
    for (HynParser.ElseClauseContext clause : rule.elseClause()) {
      if (clause.condition() == null) {
        otherwise = body(clause.body());
      } else {
        arms.add(new Item.Arm(terms.condition(clause.condition()), body(clause.body())));
      }
    }
    return new Item.If(arms, otherwise, tokens.span(rule));
  }

  @Override
  public Item visitWhileLoop(HynParser.WhileLoopContext rule) {
    return new Item.Loop(
        terms.condition(rule.condition()), body(rule.body()), true, tokens.span(rule));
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
