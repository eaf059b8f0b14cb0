package dev.hyna.frontend.java.types;

import com.github.javaparser.JavaParser;
import com.github.javaparser.JavaToken;
import com.github.javaparser.ParseException;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.Problem;
import com.github.javaparser.Token;
import com.github.javaparser.TokenRange;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a file, and finds the text of its nodes. */
public final class JavaSyntax {
  private static final Pattern LEXICAL_ERROR =
      Pattern.compile("Lexical error at line (\\d+), column (\\d+)");
  private static final List<String> LIKELY_MISSING = List.of(";", ")", "]", "}");

  private JavaSyntax() {}

  static CompilationUnit parse(SourceFile file, Prescan prescan) {
    return parse(file, prescan.clean(file), JavaLimits.LOCAL_ENUMS);
  }

  private static CompilationUnit parse(SourceFile file, String text, int enumsLeft) {
    ParseResult<CompilationUnit> result = parse(text);
    if (result.getProblems().isEmpty()) {
      return result.getResult().orElseThrow();
    }
    Token before = lastTaken(result.getProblem(0));
    LocalEnums.Extent local =
        before == null
            ? null
            : LocalEnums.around(text, offset(file, before.next.beginLine, before.next.beginColumn));
    if (local == null || text.substring(0, local.start()).isBlank()) {
      throw describe(file, text, result.getProblem(0));
    } else if (enumsLeft == 0) {
      throw Refusal.limit(
              "a file has more than " + JavaLimits.LOCAL_ENUMS + " local enums",
              "declare them in a class")
          .at(new Span(file, local.start(), local.start()));
    }
    Node declaration = parse(file, local.keptOf(text), enumsLeft - 1).getType(0);
    CompilationUnit unit = parse(file, local.cutFrom(text), enumsLeft - 1);
    declaration.setParentNode(
        unit.findFirst(
                BlockStmt.class,
                block ->
                    span(file, block).start() == local.start()
                        && (block.getParentNode().orElseThrow() instanceof Statement
                            || block.getParentNode().orElseThrow() instanceof SwitchEntry))
            .orElseThrow(() -> describe(file, text, result.getProblem(0))));
    return unit;
  }

  static BodyDeclaration<?> member(String text) {
    return parse("class A { " + text + " }").getResult().orElseThrow().getType(0).getMember(0);
  }

  private static ParseResult<CompilationUnit> parse(String text) {
    ParserConfiguration configuration =
        new ParserConfiguration()
            .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_21)
            .setAttributeComments(false)
            .setDetectOriginalLineSeparator(false)
            .setPreprocessUnicodeEscapes(text.contains("\\u"));
    // Only the first processor, for Unicode escapes, is needed; the validators are slow.
    configuration.getProcessors().subList(1, configuration.getProcessors().size()).clear();
    return new JavaParser(configuration).parse(text);
  }

  /** Keeps a node's place but not its tokens, which take more memory than the tree. */
  static void dropTokens(Node node) {
    com.github.javaparser.Range range = node.getRange().orElse(null);
    node.setTokenRange(null);
    node.setRange(range);
  }

  public static Span span(SourceFile file, Node node) {
    return node.getRange()
        .map(range -> span(file, range.begin, range.end))
        .orElseGet(
            () ->
                node.getParentNode()
                    .map(parent -> span(file, parent))
                    .orElse(new Span(file, 0, 0)));
  }

  private static Span span(SourceFile file, Position first, Position last) {
    int start = offset(file, first.line, first.column);
    return new Span(file, start, Math.max(start, offset(file, last.line, last.column + 1)));
  }

  /** The offset of a column that counts UTF-16 units, kept inside its line. */
  public static int offset(SourceFile file, int line, int column) {
    Span whole = file.line(Math.max(1, Math.min(line, file.lineCount())));
    return Math.min(whole.start() + Math.max(0, column - 1), whole.end());
  }

  /** The last token that the parser took; null if the fault is of another kind. */
  private static @Nullable Token lastTaken(Problem problem) {
    return problem.getCause().orElse(null) instanceof ParseException error
            && error.currentToken != null
            && error.currentToken.next != null
        ? error.currentToken
        : null;
  }

  /** Whether the parser gets past the line of a fault once the text is mended. */
  private static boolean getsPast(String mended, Token found) {
    List<Problem> problems = parse(mended).getProblems();
    Token before = problems.isEmpty() ? null : lastTaken(problems.get(0));
    return problems.isEmpty() || (before != null && before.next.beginLine > found.beginLine);
  }

  private static Refusal describe(SourceFile file, String text, Problem problem) {
    Token before = lastTaken(problem);
    if (before != null) {
      Token found = before.next;
      int end = offset(file, before.endLine, before.endColumn + 1);
      for (String token : LIKELY_MISSING) {
        if (getsPast(text.substring(0, end) + token + text.substring(end), found)) {
          return syntax("missing `" + token + "`", new Span(file, end, end));
        }
      }
      Span span =
          span(
              file,
              new Position(found.beginLine, found.beginColumn),
              new Position(found.endLine, found.endColumn));
      return syntax(
          found.kind == 0
              ? "the file ends too early"
              : "unexpected `" + found.image.lines().findFirst().orElse("") + "`",
          span);
    }
    Matcher lexical = LEXICAL_ERROR.matcher(problem.getMessage());
    if (lexical.find()) {
      int at = offset(file, Integer.parseInt(lexical.group(1)), Integer.parseInt(lexical.group(2)));
      return syntax(
          "a stray character, or a literal or comment that is not closed", new Span(file, at, at));
    }
    Span span =
        problem
            .getLocation()
            .map(TokenRange::getBegin)
            .flatMap(JavaToken::getRange)
            .map(range -> span(file, range.begin, range.end))
            .orElse(new Span(file, 0, 0));
    return syntax(problem.getCause().isPresent() ? "this is not Java" : problem.getMessage(), span);
  }

  private static Refusal syntax(String message, Span span) {
    return new Refusal(JavaCode.JAVA_SYNTAX, message, span, null);
  }
}
