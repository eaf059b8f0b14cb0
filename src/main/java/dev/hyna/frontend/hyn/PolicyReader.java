package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Channel;
import dev.hyna.program.Names;
import dev.hyna.program.Program;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Objects;

/** Reads policies for a program that any front end has made. */
public final class PolicyReader {
  private PolicyReader() {}

  /** The policies in a span: a whole {@code .hna} file, or part of another file. */
  public static List<PolicyAutomaton> policies(Span text, Program program) throws InputException {
    Errors errors = new Errors();
    return errors.attempt(
        text.file(),
        () ->
            new Policies(
                    LoadContext.of(errors, Budget.unlimited()),
                    scopeOf(program, errors),
                    program.names())
                .read(text, Budget.unlimited()));
  }

  /** The comma-separated patterns of {@code --actions}. */
  public static List<ActionPattern> patterns(String text, Program program) throws InputException {
    Errors errors = new Errors();
    SourceFile file = new SourceFile("--actions", text);
    return errors.attempt(
        file,
        () -> {
          Tokens tokens = new Tokens(file.all(), true, errors, Budget.unlimited());
          HynParser.PatternListContext rule = new RecoveringParser(tokens, errors).patternList();
          if (errors.any()) {
            return List.of();
          }
          Patterns patterns =
              new Patterns(
                  LoadContext.of(errors, Budget.unlimited()),
                  scopeOf(program, errors),
                  program.names());
          return new PolicyTermBuilder(tokens, new TermBuilder(tokens, errors))
              .patterns(rule.pattern()).stream()
                  .map(pattern -> patterns.soleMeaning(pattern, program))
                  .filter(Objects::nonNull)
                  .toList();
        });
  }

  private static LexicalScope scopeOf(Program program, Errors errors) {
    LexicalScope scope = LexicalScope.top(errors);
    Names names = program.names();
    for (String action : names.actions()) {
      scope.define(action, new Symbol.Named(Symbol.Kind.ACTION));
    }
    names
        .constants()
        .forEach(
            (name, value) -> scope.define(name, new Symbol.Fixed(Symbol.Kind.CONSTANT, value)));
    for (Type.Enumeration type : names.enums()) {
      for (int i = 0; i < type.literals().size(); i++) {
        scope.define(
            type.literals().get(i),
            new Symbol.Fixed(Symbol.Kind.LITERAL, new Value.Literal(type, i)));
      }
    }

    for (Channel channel : names.channels()) {
      scope.define(channel.name(), new Symbol.Output(channel));
    }
    for (Variable variable : program.globals()) {
      scope.define(variable.name(), new Symbol.Storage(variable));
    }
    return scope;
  }
}
