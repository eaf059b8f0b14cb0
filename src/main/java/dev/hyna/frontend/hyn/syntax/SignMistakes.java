package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Suggestions;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@link Mistakes} that are an operator of another language, or one in the wrong place. */
final class SignMistakes {
  private SignMistakes() {}

  static @Nullable SourceDiagnostic recognize(SyntaxError error) {
    SourceDiagnostic mistake =
        error.expects(HynParser.ASSIGN) && error.tokens().type(error.first()) == HynParser.NAME
            ? insteadOfAssignment(error)
            : null;
    for (int last = error.at(); mistake == null && last <= error.at() + 1; last++) {
      mistake = foreignPair(error, last);
    }
    return mistake != null ? mistake : misused(error);
  }

  private static @Nullable SourceDiagnostic insteadOfAssignment(SyntaxError error) {
    Tokens tokens = error.tokens();
    int at = error.at();
    String target = tokens.span(error.first()).through(tokens.span(at - 1)).text();
    String pair = tokens.text(at) + tokens.text(at + 1);
    if (pair.equals(":=") || pair.equals("<-")) {
      return error.blame(
          at,
          at + 1,
          "an assignment is written with `:=`",
          "write " + Errors.quote(target + " := ...;"));
    } else if (error.found() == HynParser.COLON) {
      return error.blame(
          error.first(),
          at - 1,
          "a declaration begins with `secret`, `public` or `var`",
          "write " + Errors.quote("var " + target + " : ...;"));
    }
    return null;
  }

  /** Two tokens that touch, and that make one operator elsewhere. */
  private static @Nullable SourceDiagnostic foreignPair(SyntaxError error, int last) {
    Tokens tokens = error.tokens();
    if (last == 0 || tokens.span(last - 1).end() != tokens.span(last).start()) {
      return null;
    }
    String pair = tokens.text(last - 1) + tokens.text(last);
    String help =
        switch (pair) {
          case "===" -> Suggestions.offer("==");
          case "!==", "<>" -> Suggestions.offer("!=");
          case "=<" -> Suggestions.offer("<=");
          case "=>" -> Suggestions.offer(error.isWithin(HynParser.RULE_members) ? "->" : ">=");
          case "<=>" -> Suggestions.offer("<->");
          case "==>" -> Suggestions.offer("->");
          case ">>>" -> Suggestions.offer(">>");
          case "..." -> "a range has two dots, as in `0..3`";
          case "**" -> "multiply, or write a power of two as `1 << n`";
          case "--" ->
              error.isBetweenLines() ? "comments start with `//`, and `x--;` counts down" : null;
          case "++" -> error.isBetweenLines() ? "write it after the variable, as in `x++;`" : null;
          default -> null;
        };
    return help == null
        ? null
        : error.blame(last - 1, last, "there is no " + Errors.quote(pair), help);
  }

  private static @Nullable SourceDiagnostic misused(SyntaxError error) {
    Tokens tokens = error.tokens();
    int at = error.at();
    int found = error.found();
    if (found == HynParser.DOT && tokens.type(at - 1) == HynParser.NUMBER) {
      return error.blame(
          at - 1,
          at,
          "there are no fractions",
          "count in a smaller unit, or write a chance as `flip(1, 4)`; a range has two dots, as in `0..3`");
    } else if ((found == HynParser.INCREMENT || found == HynParser.UPDATE)
        && !error.expects(HynParser.ASSIGN)) {
      return error.blame(
          at,
          at,
          Errors.quote(tokens.text(at)) + " makes a statement, not a value",
          tokens.text(at).equals("/=")
              ? Suggestions.offer("!=")
              : "change the variable in a statement of its own");
    } else if (found == HynParser.ASSIGN && error.isWithin(HynParser.RULE_condition)) {
      return error.blame(at, at, "a condition cannot assign", Suggestions.offer("=="));
    }
    if (found == HynParser.ASSIGN && at - 1 > error.first() && tokens.startsLine(at - 1)) {
      return SourceDiagnostic.error(
          HynError.SYNTAX,
          "expected a value after " + Errors.quote(tokens.text(at - 2)),
          tokens.gapBefore(at - 1));
    }
    int bar = found == HynParser.ASSIGN ? at - 2 : at;
    if (tokens.type(bar) == HynParser.OR
        && (error.isBetweenLines() || error.expects(HynParser.SEMICOLON))) {
      return error.blame(
          bar,
          bar,
          "`||` runs only blocks and calls in parallel",
          "put each side in braces, as in `{ x := 1; } || { read(y); }`, with no `;` before the `||`");
    }
    return found == HynParser.BAR && error.isBetweenLines()
        ? error.blame(at, at, "`|` is not the sign for threads", Suggestions.offer("||"))
        : wordForSign(error);
  }

  private static @Nullable SourceDiagnostic wordForSign(SyntaxError error) {
    Tokens tokens = error.tokens();
    int word = tokens.text(error.at() - 1).equals("not") ? error.at() - 1 : error.at();
    String meant =
        switch (tokens.text(word).toLowerCase(Locale.ROOT)) {
          case "and" -> "&&";
          case "or" -> "||";
          case "not" -> "!";
          case "xor" -> "^";
          case "mod" -> "%";
          case "div" -> "/";
          case "implies" -> "->";
          default -> null;
        };
    return meant == null || tokens.type(word + 1) == HynParser.ASSIGN
        ? null
        : error.blame(
            word,
            word,
            Errors.quote(tokens.text(word)) + " is not an operator",
            Suggestions.offer(meant));
  }
}
