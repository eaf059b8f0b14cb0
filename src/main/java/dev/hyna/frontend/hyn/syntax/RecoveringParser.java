package dev.hyna.frontend.hyn.syntax;

import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.Limits;
import java.util.ArrayList;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;

/** The generated parser, with a limit on its depth and with {@link Recovery} for its errors. */
final class RecoveringParser extends HynParser {
  /**
   * A level of nesting takes at most four rules. This limit only protects the stack; the checker
   * enforces the exact one.
   */
  private static final int DEEPEST_RULE = 4 * Limits.NESTING.max() + 10;

  private final Tokens tokens;
  private final Errors errors;
  private final Recovery recovery;
  private int depth;

  RecoveringParser(Tokens tokens, Errors errors) {
    super(tokens.stream());
    this.tokens = tokens;
    this.errors = errors;
    this.recovery = new Recovery(tokens, errors);
    removeErrorListeners();
    setErrorHandler(recovery);
    setInterpreter(new Chooser());
  }

  /** Makes the three decisions that the grammar leaves ambiguous, each by the next token. */
  private final class Chooser extends ParserATNSimulator {
    Chooser() {
      super(RecoveringParser.this, _ATN, _decisionToDFA, _sharedContextCache);
    }

    @Override
    public int adaptivePredict(TokenStream input, int decision, ParserRuleContext rule) {
      int at = input.index();
      int next = tokens.type(at);
      boolean first =
          switch (rule.getRuleIndex()) {
            // What can begin no statement is taken for a block, so that the error asks for a brace.
            case RULE_body -> !Tokens.opensItem(next) && next != NAME;
            case RULE_elseClause -> next == IF;
            default ->
                next == ELSE
                    && !(rule.getChild(rule.getChildCount() - 1) instanceof ElseClauseContext last
                        && last.IF() == null);
          };
      return first ? 1 : 2;
    }
  }

  /** Whether braces or comments do not pair up, so that nobody can tell what is in which scope. */
  boolean lostStructure() {
    return tokens.isCutShort() || recovery.lostStructure();
  }

  @Override
  public Token match(int type) {
    int at = getCurrentToken().getTokenIndex();
    if (tokens.type(at) == type) {
      return super.match(type);
    }
    if ((type == SEMICOLON && tokens.type(at - 1) == CLOSE_BRACE)
        || recovery.supplies(type, this)) {
      return new CommonToken(type);
    }
    throw new InputMismatchException(this);
  }

  @Override
  public void enterRule(ParserRuleContext rule, int state, int ruleIndex) {
    if (++depth > DEEPEST_RULE) {
      throw errors.stop(Limits.NESTING, tokens.span(getCurrentToken()));
    }
    super.enterRule(rule, state, ruleIndex);
  }

  @Override
  public void exitRule() {
    depth--;
    if (getContext().children instanceof ArrayList<?> children) {
      children.trimToSize();
    }
    super.exitRule();
  }
}
