package dev.hyna.frontend.hyn;

import dev.hyna.frontend.SourceStatement;
import dev.hyna.frontend.SourceStatement.Body;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.frontend.SourceStatement.Shape;
import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.ParsedFile;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the items of a {@code .hyn} file as {@link SourceStatement}s. */
public final class HynStatements {
  private static final Pattern SEMICOLON = Pattern.compile("(?:\\s|//.*+|(?>/\\*(?s:.*?)\\*/))*+;");

  private HynStatements() {}

  /** The file must be one that the front end accepts. */
  public static List<SourceStatement> of(SourceFile file) {
    return all(ParsedFile.of(file.all(), new Errors(), Budget.unlimited()).items());
  }

  private static List<SourceStatement> all(List<Item> items) {
    return items.stream().map(HynStatements::statement).toList();
  }

  private static SourceStatement statement(Item item) {
    Span span = item.span();
    if (item instanceof Item.Assign assign) {
      return of(Kind.ASSIGNMENT, span, assign.target(), assign.value(), List.of());
    } else if (item instanceof Item.Variables it) {
      return of(Kind.VARIABLE, span, it.declarators().get(0).name(), it.initial(), List.of());
    } else if (item instanceof Item.Command command) {
      List<Term> operands = command.arguments();
      Term last = operands.isEmpty() ? null : operands.get(operands.size() - 1);
      return switch (command.verb()) {
        case READ -> of(Kind.OTHER, span, last, null, List.of());
        case OUTPUT -> of(Kind.OUTPUT, span, null, last, List.of());
        case LOCK -> of(Kind.LOCK, span, null, last, List.of());
        case UNLOCK -> of(Kind.UNLOCK, span, null, last, List.of());
        case SKIP -> of(Kind.SKIP, span, null, null, List.of());
        case BREAK -> of(Kind.BREAK, span, null, null, List.of());
        default -> of(Kind.OTHER, span, null, null, List.of());
      };
    } else if (item instanceof Item.If choice) {
      return choice(choice, 0, span.start());
    } else if (item instanceof Item.Loop loop) {
      return of(Kind.LOOP, span, null, loop.condition(), List.of(body(loop.body(), false)));
    } else if (item instanceof Item.Atomic atomic) {
      List<Body> bodies =
          atomic.body().items().isEmpty() ? List.of() : List.of(body(atomic.body(), false));
      return of(Kind.ATOMIC, span, null, null, bodies);
    } else if (item instanceof Item.Block block) {
      return of(Kind.OTHER, span, null, null, List.of(body(block, false)));
    } else if (item instanceof Item.Parallel parallel) {
      List<Body> branches = parallel.inner().stream().map(HynStatements::branch).toList();
      return of(Kind.PARALLEL, span, null, null, branches);
    }
    boolean isCopies = item instanceof Item.OverRange range && range.asThreads();
    List<Body> bodies =
        item.inner().stream()
            .filter(Item.Block.class::isInstance)
            .map(block -> body((Item.Block) block, isCopies || item instanceof Item.Procedure))
            .toList();
    Kind kind =
        isCopies ? Kind.COPIES : item instanceof Item.Declaration ? Kind.DECLARATION : Kind.OTHER;
    return of(kind, span, null, null, bodies);
  }

  /** The {@code if} that begins with this arm. */
  private static SourceStatement choice(Item.If choice, int arm, int start) {
    Item.Arm own = choice.arms().get(arm);
    SourceFile file = choice.span().file();
    List<Body> bodies = new ArrayList<>(List.of(body(own.body(), false)));
    if (arm + 1 < choice.arms().size()) {
      int keyword =
          file.text().lastIndexOf("if", choice.arms().get(arm + 1).condition().span().start() - 2);
      SourceStatement next = choice(choice, arm + 1, keyword);
      bodies.add(new Body(next.span(), Shape.STATEMENT, false, List.of(next)));
    } else if (choice.otherwise() != null) {
      bodies.add(body(choice.otherwise(), false));
    }
    return of(Kind.IF, new Span(file, start, choice.span().end()), null, own.condition(), bodies);
  }

  private static Body branch(Item item) {
    if (item instanceof Item.Block block) {
      return body(block, true);
    }
    SourceStatement call = new SourceStatement(Kind.OTHER, item.span(), null, null, List.of());
    return new Body(item.span(), Shape.EXPRESSION, true, List.of(call));
  }

  private static Body body(Item.Block block, boolean isRoutine) {
    List<SourceStatement> statements = all(block.items());
    return statements.size() == 1 && statements.get(0).span().start() == block.span().start()
        ? new Body(statements.get(0).span(), Shape.STATEMENT, isRoutine, statements)
        : new Body(block.span(), Shape.SEQUENCE, isRoutine, statements);
  }

  /** An item's span lacks the semicolon, which a body without braces has. */
  private static SourceStatement of(
      Kind kind, Span span, @Nullable Term target, @Nullable Term value, List<Body> bodies) {
    String text = span.file().text();
    int end = bodies.stream().mapToInt(body -> body.span().end()).reduce(span.end(), Math::max);
    Matcher semicolon = SEMICOLON.matcher(text).region(end, text.length());
    return new SourceStatement(
        kind,
        new Span(span.file(), span.start(), semicolon.lookingAt() ? semicolon.end() : end),
        target == null ? null : target.span(),
        value == null ? null : value.span(),
        bodies);
  }
}
