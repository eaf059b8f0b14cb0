package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Policy;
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

/** Reads policies for a program that any front end has made. */
public final class PolicyReader {
  private PolicyReader() {}

  /** The policies in a span: a whole {@code .hna} file, or part of another file. */
  public static List<Policy> policies(Span text, Program program) throws InputException {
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
          Tokens tokens = new Tokens(file.all(), true, errors, Budget.unlimited());
          HynParser.PatternListContext rule = new RecoveringParser(tokens, errors).patternList();
          return errors.any()
              ? List.of()
              : resolver(program, errors)
                  .patterns(
                      new ClaimBuilder(tokens, new TermBuilder(tokens, errors))
                          .patterns(rule.pattern()));
        });
  }

  private static Policies resolver(Program program, Errors errors) {
    Scope scope = Scope.top(errors);
    Names names = program.names();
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
    for (String action : names.actions()) {
      scope.define(action, new Symbol.Named(Symbol.Kind.ACTION));
    }
    for (Channel channel : names.channels()) {
      scope.define(channel.name(), new Symbol.Output(channel));
    }
    for (Variable variable : program.globals()) {
      scope.define(variable.name(), new Symbol.Storage(variable));
    }
    return new Policies(Checks.of(errors, Budget.unlimited()), scope);
  }
}
