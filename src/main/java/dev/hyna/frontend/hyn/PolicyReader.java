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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** A pattern as it is written: {@code name} or {@code name(argument)}. */
  public record PatternName(Span name, @Nullable Span argument) {}

  /**
   * The patterns of the policies in a span, for a front end whose input does not declare its
   * actions.
   */
  public static List<PatternName> patternNames(Span text) throws InputException {
    Errors errors = new Errors();
    List<PatternName> names = new ArrayList<>();
    for (Item item :
        errors.attempt(text.file(), () -> ItemBuilder.parse(text, errors, Budget.unlimited()))) {
      if (item instanceof Item.Automaton automaton) {
        automaton.nodes().stream()
            .flatMap(node -> node.edges().stream())
            .flatMap(edge -> edge.patterns().stream())
            .forEach(
                pattern ->
                    names.add(
                        new PatternName(
                            pattern.name().span(),
                            pattern.value() == null ? null : pattern.value().span())));
      }
    }
    return names;
  }

  private static Policies resolver(Program program, Errors errors) {
    Scope scope = Scope.top(errors);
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
    return new Policies(Checks.of(errors, Budget.unlimited()), scope, names.actions());
  }
}
