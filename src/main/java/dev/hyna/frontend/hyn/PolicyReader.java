package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.ParsedFile;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.LexicalScope;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.Symbol;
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
import java.util.Set;

/** Reads policies for a program that any front end has made. */
public final class PolicyReader {
  private PolicyReader() {}

  /** The policies in a span: a whole {@code .hna} file, or part of another file. */
  public static List<PolicyAutomaton> policies(Span text, Program program) throws InputException {
    Errors errors = new Errors();
    return errors.attempt(
        text.file(), () -> resolver(program, errors).read(text, Budget.unlimited()));
  }

  /** The comma-separated patterns of {@code --actions}. */
  public static List<ActionPattern> patterns(String text, Program program) throws InputException {
    Errors errors = new Errors();
    SourceFile file = new SourceFile("--actions", text);
    return errors.attempt(
        file,
        () -> {
          Patterns patterns = resolver(program, errors).patterns();
          return ParsedFile.patterns(file.all(), errors).stream()
              .map(pattern -> patterns.soleMeaning(pattern, program))
              .filter(Objects::nonNull)
              .toList();
        });
  }

  private static Policies resolver(Program program, Errors errors) {
    LexicalScope scope = LexicalScope.top(errors);
    Names names = program.names();
    for (String action : names.actions()) {
      scope.define(action, new Symbol.Named(Symbol.Kind.ACTION));
    }
    names
        .constants()
        .forEach(
            (name, value) ->
                scope.define(name, new Symbol.Fixed(Symbol.Kind.CONSTANT, Expression.of(value))));
    for (Type.Enumeration type : names.enums()) {
      for (int i = 0; i < type.literals().size(); i++) {
        scope.define(
            type.literals().get(i),
            new Symbol.Fixed(Symbol.Kind.LITERAL, Expression.of(new Value.Literal(type, i))));
      }
    }

    for (Channel channel : names.channels()) {
      scope.define(channel.name(), new Symbol.Named(Symbol.Kind.CHANNEL));
    }
    for (Variable variable : program.globals()) {
      String root = Tracks.rootOf(variable);
      if (root.equals(variable.name()) || scope.peek(root) == null) {
        scope.define(
            root,
            Symbol.Storage.variable(
                new Term.Name(root, variable.span()), new Shape.Scalar(variable.type())));
      }
    }
    return new Policies(scope, program, Set.of(), errors, Budget.unlimited());
  }
}
