package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes the syntax errors that come from slips and from the habits of other languages. Each
 * method returns null where it has no better message than {@link SyntaxError#plainly}.
 */
final class Mistakes {

  private final SyntaxError error;
  private final Tokens tokens;
  private final int at;
  private final int first;

  private Mistakes(SyntaxError error) {
    this.error = error;
    this.tokens = error.tokens();
    this.at = error.at();
    this.first = error.first();
  }

  static @Nullable SourceDiagnostic recognize(SyntaxError error) {
    Mistakes mistakes = new Mistakes(error);
    return Stream.<Supplier<@Nullable SourceDiagnostic>>of(
            mistakes::badToken,
            mistakes::badStart,
            mistakes::badLoop,
            mistakes::foreignWord,
            mistakes::reservedName,
            () -> SignMistakes.recognize(error),
            mistakes::misspeltKeyword,
            mistakes::badDeclaration,
            mistakes::badFormula)
        .map(Supplier::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private @Nullable SourceDiagnostic badToken() {
    if (text(at).equals("\"") || text(at).equals("“")) {
      return error.blame(at, at, "this text is not closed", "end it with `\"` on the same line");
    } else if (text(at).equals("'")) {
      return error.blame(at, at, "a text stands in double quotes", "write it like `\"denied\"`");
    } else if (error.found() == HynParser.STAR
        && tokens.type(at - 1) == HynParser.OPEN
        && tokens.type(at + 1) == HynParser.CLOSE) {
      return error.blame(
          at,
          at,
          "`*` is not a condition",
          "a free choice is written like `either { ... } or { ... }`");
    } else if (error.found() == HynParser.QUESTION && error.isWithin(HynParser.RULE_members)) {
      return error
          .plainly()
          .withHelp(
              "if a sign such as ∀ stood here, it was lost when the file was saved; type it again and save as UTF-8");
    } else if (error.found() != HynParser.STRAY) {
      return null;
    }
    int stray = Tokens.strayIn(text(at)) < 0 ? text(at).codePointAt(0) : Tokens.strayIn(text(at));
    String shown =
        Character.isISOControl(stray)
                || Character.getType(stray) == Character.FORMAT
                || Character.getType(stray) == Character.SURROGATE
            ? ""
            : "`" + Character.toString(stray) + "` ";
    // The full-width forms of ASCII, which East Asian keyboards type, lie at a fixed distance from
    // it.
    String meant =
        stray > 0xFF00 && stray < 0xFF5F
            ? Character.toString(stray - 0xFEE0)
            : switch (stray) {
              case '×', '·' -> "*";
              case '÷' -> "/";
              case '←' -> ":=";
              case '⇒' -> "->";
              case '…' -> "..";
              default -> null;
            };
    return error.blame(
        at,
        at,
        String.format(Locale.ROOT, "the character %s(U+%04X) has no meaning here", shown, stray),
        meant == null ? "delete it" : Suggestions.offer(meant));
  }

  /** A token that cannot begin a line, such as a stray {@code else}. */
  private @Nullable SourceDiagnostic badStart() {
    if (!error.isBetweenLines()) {
      return null;
    }
    if (error.found() == HynParser.CLOSE_BRACE) {
      return error.blame(
          at, at, "this `}` closes nothing", "delete it, or look above for a missing `{`");
    }
    if (error.found() == HynParser.ELSE) {
      return error.blame(
          at,
          at,
          "this `else` follows no `if`",
          "an `if` governs one statement or one block, and no `;` follows its `}`");
    }

    if (error.found() == HynParser.DECLASSIFY) {
      return error.blame(
          at, at, "`declassify` is not a statement", "it is written like `x := declassify(e);`");
    }
    if (error.expects(HynParser.NODE)) {
      return error.found() == HynParser.ON
          ? error.blame(
              at,
              at,
              "a transition belongs in the braces of a node",
              "it is written like `node a : od(x) { on Open -> b; }`")
          : error
              .plainly()
              .withHelp(
                  Suggestions.didYouMean(
                      text(at),
                      List.of("node", "actions"),
                      "a policy is made of nodes, as in `policy { node main : od(x); }`"));
    }
    return error.expects(HynParser.ON)
        ? error.plainly().withHelp("a transition is written like `on Open -> other;`")
        : null;
  }

  private @Nullable SourceDiagnostic badLoop() {
    boolean inHeading =
        tokens.type(first) == HynParser.FOR
            ? at <= first + 4 && !tokens.startsLine(at)
            : text(first).equals("for") && at == first + 1;
    return inHeading && tokens.type(first + 2) != HynParser.VAR
        ? error.blame(
            first,
            at,
            "this is not how a `for` begins",
            "write `for (i : 0..3) { ... }` or `for (var i : u8 := 0; i < n; i++) { ... }`")
        : null;
  }

  /** A line that begins with a keyword of another language. */
  private @Nullable SourceDiagnostic foreignWord() {
    String help = !startsWithName() ? null : ForeignWords.helpFor(text(first));
    return help == null
        ? null
        : error.blame(
            first,
            first,
            "no statement or declaration begins with " + Errors.quote(text(first)),
            help);
  }

  /** Whether the line begins with a name and has not turned out to be an assignment. */
  private boolean startsWithName() {
    return tokens.type(first) == HynParser.NAME
        && error.isWithin(HynParser.RULE_item)
        && !error.isWithin(HynParser.RULE_members)
        && (at == first + 1
            ? Tokens.isWord(error.found())
                || error.found() == HynParser.NUMBER
                || tokens.startsLine(at)
                || "{;}".contains(text(at))
            : tokens.type(first + 1) == HynParser.OPEN
                && (error.found() == HynParser.OPEN_BRACE || text(first).equals("foreach")));
  }

  private @Nullable SourceDiagnostic misspeltKeyword() {
    if (!startsWithName()) {
      return null;
    }
    boolean opensBlock = error.found() == HynParser.OPEN_BRACE;
    boolean alone = at == first + 1 && error.found() == HynParser.SEMICOLON;
    String keyword =
        at == first + 1 || opensBlock
            ? Suggestions.closest(text(first), alone ? List.of("skip", "break") : Words.LEADING)
            : null;
    if (keyword != null) {
      return error.blame(
          first,
          first,
          Errors.quote(text(first)) + " is not a keyword",
          Suggestions.offer(keyword));
    }
    if (alone) {
      return error.blame(
          first,
          first,
          "a name alone is not a statement",
          "call a procedure with "
              + Errors.quote(text(first) + "();")
              + ", or raise an action with "
              + Errors.quote("emit " + text(first) + ";"));
    }
    return opensBlock && !tokens.startsLine(at)
        ? error
            .plainly()
            .withHelp("a procedure is declared like `proc P() { ... }`, and called like `P();`")
        : null;
  }

  private @Nullable SourceDiagnostic reservedName() {
    boolean declared =
        error.expects(HynParser.NAME)
            && !error.expects(HynParser.NUMBER)
            && !error.isBetweenLines()
            && !tokens.startsLine(at);
    boolean assigned = at == first + 1 && error.found() == HynParser.ASSIGN;
    int word = assigned ? first : at;
    if (error.expects(HynParser.NUMBER)
        && error.found() == HynParser.READ
        && !tokens.startsLine(at)) {
      return error.blame(
          at, at, "`read` is a statement, not a value", "write `read(x);` to give `x` a value");
    }
    boolean used = error.expects(HynParser.NUMBER) && !tokens.startsLine(at);
    boolean reserved =
        tokens.type(word) >= HynParser.SECRET && tokens.type(word) <= HynParser.FALSE;
    if (!reserved || !(declared || assigned || used)) {
      return null;
    }
    boolean doubled = declared && at == first + 1 && tokens.type(at + 1) == HynParser.NAME;
    return doubled
        ? error.blame(
            first,
            at,
            "a declaration begins with one keyword, not two",
            "`secret`, `public` and `var` each declare variables on their own, as in `secret h : bool;`")
        : error.blame(
            word,
            word,
            Errors.quote(text(word)) + " is a keyword, so it cannot be used as a name",
            "choose another name");
  }

  private @Nullable SourceDiagnostic badDeclaration() {
    int kind = tokens.type(first);
    boolean variables = SoftKeywords.isLabel(kind);
    if (!variables && kind != HynParser.PROC && kind != HynParser.FUNC) {
      return null;
    }
    if (error.expects(HynParser.COLON) && !error.isWithin(HynParser.RULE_expression)) {
      return error
          .plainly()
          .withHelp(
              error.found() == HynParser.NAME && !tokens.startsLine(at)
                  ? "the type comes after the name, and names are separated by commas, as in `x, y : 0..3`"
                  : "every variable needs a type, as in `x : 0..3` or `b : bool`");
    }
    if (variables && error.found() == HynParser.COMMA) {
      return error
          .plainly()
          .withHelp(
              "names that share a type come before it, as in `var x, y : 0..3;`; another type needs another declaration");
    }
    return null;
  }

  private @Nullable SourceDiagnostic badFormula() {
    if (tokens.type(first) != HynParser.NODE) {
      return null;
    }
    boolean afterWord = tokens.type(at - 1) == HynParser.CLOSE && !tokens.startsLine(at);
    String quantifier =
        error.found() == HynParser.NAME
            ? Suggestions.closest(text(at - 1), List.of("forall", "exists"))
            : null;
    if (quantifier != null) {
      return error.blame(
          at - 1,
          at - 1,
          Errors.quote(text(at - 1)) + " is not a keyword",
          Suggestions.offer(quantifier));
    }
    boolean lacksWord =
        error.rule() instanceof HynParser.TrackContext
            ? tokens.type(at - 2) == HynParser.CLOSE
            : error.expects(HynParser.OPEN) && !error.expects(HynParser.TRUE);
    String help =
        error.expects(HynParser.DOT)
            ? "a quantifier ends with a dot, as in `forall p, q. x(p) ~ x(q)`"
            : afterWord && (error.found() == HynParser.LESS || error.found() == HynParser.GREATER)
                ? "words are compared with `<=` (is a prefix of), `>=`, `==`, `!=` and `~`"
                : afterWord && error.found() == HynParser.COMMA
                    ? "formulas are joined with `&&`"
                    : error.found() == HynParser.ON
                        ? "transitions stand in braces, as in `node a : od(x) { on Open -> b; }`"
                        : lacksWord
                            ? "a formula compares the words that tracks spell in runs, as in `x(p) <= y(q)`, or is a built-in such as `od(x)`"
                            : null;
    return help == null ? null : error.plainly().withHelp(help);
  }

  private String text(int token) {
    return tokens.text(token);
  }
}
