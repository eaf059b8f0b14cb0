package dev.hyna.frontend.hyn.syntax;

import static dev.hyna.frontend.hyn.grammar.HynParser.ASSIGN;
import static dev.hyna.frontend.hyn.grammar.HynParser.CHANNEL;
import static dev.hyna.frontend.hyn.grammar.HynParser.CLOSE;
import static dev.hyna.frontend.hyn.grammar.HynParser.CLOSE_BRACE;
import static dev.hyna.frontend.hyn.grammar.HynParser.CLOSE_BRACKET;
import static dev.hyna.frontend.hyn.grammar.HynParser.COLON;
import static dev.hyna.frontend.hyn.grammar.HynParser.CONTINUE;
import static dev.hyna.frontend.hyn.grammar.HynParser.DOT;
import static dev.hyna.frontend.hyn.grammar.HynParser.EITHER;
import static dev.hyna.frontend.hyn.grammar.HynParser.ELSE;
import static dev.hyna.frontend.hyn.grammar.HynParser.ENUM;
import static dev.hyna.frontend.hyn.grammar.HynParser.EQUALS_SIGN;
import static dev.hyna.frontend.hyn.grammar.HynParser.FALSE;
import static dev.hyna.frontend.hyn.grammar.HynParser.FOR;
import static dev.hyna.frontend.hyn.grammar.HynParser.FOR_EACH;
import static dev.hyna.frontend.hyn.grammar.HynParser.FUNC;
import static dev.hyna.frontend.hyn.grammar.HynParser.HIGH;
import static dev.hyna.frontend.hyn.grammar.HynParser.IMPORT;
import static dev.hyna.frontend.hyn.grammar.HynParser.INCREMENT;
import static dev.hyna.frontend.hyn.grammar.HynParser.INPUT;
import static dev.hyna.frontend.hyn.grammar.HynParser.LEVELS;
import static dev.hyna.frontend.hyn.grammar.HynParser.LOW;
import static dev.hyna.frontend.hyn.grammar.HynParser.NAME;
import static dev.hyna.frontend.hyn.grammar.HynParser.NUMBER;
import static dev.hyna.frontend.hyn.grammar.HynParser.OPEN;
import static dev.hyna.frontend.hyn.grammar.HynParser.OPEN_BRACE;
import static dev.hyna.frontend.hyn.grammar.HynParser.OPEN_BRACKET;
import static dev.hyna.frontend.hyn.grammar.HynParser.OR_WORD;
import static dev.hyna.frontend.hyn.grammar.HynParser.PROC;
import static dev.hyna.frontend.hyn.grammar.HynParser.PUBLIC;
import static dev.hyna.frontend.hyn.grammar.HynParser.QUEUE;
import static dev.hyna.frontend.hyn.grammar.HynParser.RECORD;
import static dev.hyna.frontend.hyn.grammar.HynParser.RETURN;
import static dev.hyna.frontend.hyn.grammar.HynParser.SECRET;
import static dev.hyna.frontend.hyn.grammar.HynParser.SEMAPHORE;
import static dev.hyna.frontend.hyn.grammar.HynParser.SEMICOLON;
import static dev.hyna.frontend.hyn.grammar.HynParser.STRING;
import static dev.hyna.frontend.hyn.grammar.HynParser.THREAD_NAME;
import static dev.hyna.frontend.hyn.grammar.HynParser.TRUE;
import static dev.hyna.frontend.hyn.grammar.HynParser.TYPE;
import static dev.hyna.frontend.hyn.grammar.HynParser.UPDATE;
import static dev.hyna.frontend.hyn.grammar.HynParser.VAR;
import static dev.hyna.frontend.hyn.grammar.HynParser.WHERE;

import dev.hyna.frontend.hyn.grammar.HynLexer;
import dev.hyna.frontend.hyn.grammar.HynParser;
import dev.hyna.source.Limits;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/**
 * Finds the words that are keywords only where no name could stand, so that a program may still
 * call a variable {@code input} or a procedure {@code for}. Most are told by what follows them,
 * since a name is never followed by another word.
 */
final class SoftKeywords {
  /** The words that begin a declaration, and so come before a name. */
  private static final Map<String, Integer> DECLARING =
      Map.of(
          "func",
          FUNC,
          "input",
          INPUT,
          "high",
          HIGH,
          "low",
          LOW,
          "levels",
          LEVELS,
          "type",
          TYPE,
          "record",
          RECORD,
          "semaphore",
          SEMAPHORE,
          "queue",
          QUEUE);

  private final Tokens tokens;
  private final Set<String> procedures = new HashSet<>();

  SoftKeywords(Tokens tokens) {
    this.tokens = tokens;
    for (int i = 0; i < tokens.count(); i++) {
      if (type(i) == PROC || tokens.text(i).equals("func")) {
        procedures.add(tokens.text(i + 1));
      }
    }
  }

  /**
   * A level may be called {@code secret} or {@code public}, which are then names wherever a level
   * can stand.
   */
  void findLevels() {
    for (int i = 0; i < tokens.count(); i++) {
      boolean goesOn =
          type(i) == HynLexer.NAME && followsItem(i) && tokens.text(i).equals("levels");
      for (int at = i + 1; goesOn && (type(at) == HynLexer.NAME || isPlainLabel(at)); at += 2) {
        tokens.setType(at, HynLexer.NAME);
        tokens.levels.add(tokens.text(at));
        goesOn = type(at + 1) == HynLexer.LESS || type(at + 1) == HynLexer.COMMA;
      }
    }
    for (int i = 1; i < tokens.count(); i++) {
      if (isPlainLabel(i) && type(i - 1) == HynLexer.OPEN && tokens.isLevel(i)) {
        tokens.setType(i, HynLexer.NAME);
      }
    }
  }

  private boolean isPlainLabel(int i) {
    return type(i) == HynLexer.SECRET || type(i) == HynLexer.PUBLIC;
  }

  /** Gives each word its final type. */
  void settle(boolean startsInPolicy) {
    BitSet inPolicies = new BitSet();
    boolean inPolicy = startsInPolicy;
    int braces = 0;
    for (int i = 0; i < tokens.count(); i++) {

      int type = type(i);
      if (type == HynLexer.NAME) {
        tokens.setType(i, Tokens.strayIn(tokens.text(i)) < 0 ? type : HynLexer.STRAY);
      } else if (type == HynLexer.POLICY && opensPolicy(i)) {
        inPolicy = true;
        braces = 0;
      } else if (Tokens.isWord(type)
          && !(inPolicy ? isKeywordInPolicy(i) : type <= HynLexer.FALSE)) {
        tokens.setType(i, HynLexer.NAME);
      } else if (type == HynLexer.OPEN_BRACE) {
        braces++;
      } else if (type == HynLexer.CLOSE_BRACE
          ? --braces <= 0
          : type == HynLexer.SEMICOLON && braces == 0) {
        inPolicy = false;
      }
      inPolicies.set(i, inPolicy);
    }
    settleProgram(inPolicies);
  }

  private boolean opensPolicy(int i) {
    return type(i - 1) != HynLexer.ENUM
        && !tokens.text(i - 1).equals("record")
        && type(i - 1) != HynLexer.POLICY
        && (type(i + 1) == HynLexer.OPEN_BRACE
            || (Tokens.isWord(type(i + 1))
                && (followsItem(i) || type(i + 2) == HynLexer.OPEN_BRACE)));
  }

  /** A name is never followed directly by another word, so a word that is must be a keyword. */
  private boolean isKeywordInPolicy(int i) {
    return switch (type(i)) {
      case HynLexer.TRUE, HynLexer.FALSE -> true;
      case HynLexer.DETERMINISTIC -> type(i - 1) == HynLexer.ACTIONS;
      case HynLexer.ACTIONS, HynLexer.NODE, HynLexer.ON ->
          Tokens.isWord(type(i + 1)) || (i > 0 && followsItem(i));
      case HynLexer.FORALL, HynLexer.EXISTS -> Tokens.isWord(type(i + 1));
      default -> false;
    };
  }

  private boolean followsItem(int i) {
    int before = type(i - 1);
    return i == 0
        || before == HynLexer.SEMICOLON
        || before == HynLexer.OPEN_BRACE
        || before == HynLexer.CLOSE_BRACE;
  }

  private void settleProgram(BitSet inPolicies) {
    WordOperators operators = new WordOperators(tokens);
    // The keyword of the declaration that is being read, and whether its type has begun.
    int declaration = 0;
    boolean inType = false;
    for (int i = inPolicies.nextClearBit(0);
        i < tokens.count();
        i = inPolicies.nextClearBit(i + 1)) {
      if (declaration != ENUM && declaration != RECORD) {
        tokens.setType(i, operators.typeAt(i));
      }
      if (tokens.type(i) == NAME
          && declaration != ENUM
          && declaration != RECORD
          && couldBeginItem(i)) {
        boolean restricts = inType && declaration != 0 && tokens.text(i).equals("where");
        tokens.setType(i, restricts ? WHERE : keywordAt(i));
      }
      int type = tokens.type(i);
      if (type == ENUM || type == RECORD || isLabel(type)) {
        declaration = type;
        inType = false;
      } else if (type == CLOSE_BRACE || (type == SEMICOLON && declaration != RECORD)) {
        declaration = 0;
      }
      inType |= type == COLON;
    }
  }

  /** Whether this keyword declares variables. */
  static boolean isLabel(int type) {
    return type == SECRET
        || type == PUBLIC
        || type == VAR
        || type == INPUT
        || type == HIGH
        || type == LOW
        || type == HynParser.LEVEL_NAME;
  }

  private boolean couldBeginItem(int i) {
    return i == 0
        || switch (type(i - 1)) {
          case SEMICOLON,
              OPEN_BRACE,
              CLOSE_BRACE,
              ELSE,
              NAME,
              NUMBER,
              STRING,
              TRUE,
              FALSE,
              CLOSE_BRACKET ->
              true;
          case CLOSE -> !isLabel(type(i - 4)) && type(i - 4) != CHANNEL;
          default -> false;
        };
  }

  private int keywordAt(int i) {
    String word = tokens.text(i);
    int next = type(i + 1);
    if (next == COLON) {
      return type(i + 2) == OPEN_BRACE || (type(i + 2) == NAME && type(i + 3) == OPEN)
          ? THREAD_NAME
          : NAME;
    }
    Integer declaring = DECLARING.get(word);
    if (declaring != null) {
      boolean hasLevel =
          isLabel(declaring) && next == OPEN && type(i + 3) == CLOSE && type(i + 4) == NAME;
      return Tokens.isWord(next) || hasLevel ? declaring : NAME;
    }
    if (next == NAME && tokens.isLevel(i) && !word.equals("return")) {
      return HynParser.LEVEL_NAME;
    }
    return switch (word) {
      case "for" -> next == OPEN ? loopAt(i) : NAME;
      case "return" -> isAssigned(i) || (next == OPEN && procedures.contains(word)) ? NAME : RETURN;
      case "continue" -> next == SEMICOLON || next == CLOSE_BRACE ? CONTINUE : NAME;
      case "either" -> next == OPEN_BRACE ? EITHER : NAME;
      case "or" -> next == OPEN_BRACE && type(i - 1) == CLOSE_BRACE ? OR_WORD : NAME;
      case "import" -> next == STRING ? IMPORT : NAME;
      default -> NAME;
    };
  }

  private int loopAt(int i) {
    if (type(i + 2) == NAME && type(i + 3) == COLON) {
      return FOR_EACH;
    }
    boolean isLoop = type(i + 2) == VAR || type(i + 2) == SEMICOLON || type(i + 3) == ASSIGN;
    return isLoop || !procedures.contains("for") ? FOR : NAME;
  }

  /** Whether the word, with any indexes and fields after it, is the target of an assignment. */
  private boolean isAssigned(int word) {
    int at = word + 1;
    for (int brackets = 0; brackets > 0 || type(at) == OPEN_BRACKET; at++) {
      if (type(at) == SEMICOLON || type(at) == Token.EOF || brackets > Limits.NESTING.max()) {
        return false;
      }
      brackets += type(at) == OPEN_BRACKET ? 1 : type(at) == CLOSE_BRACKET ? -1 : 0;
    }
    return switch (type(at)) {
      case ASSIGN, EQUALS_SIGN, UPDATE, INCREMENT, DOT -> true;
      default -> false;
    };
  }

  private int type(int i) {
    return tokens.type(i);
  }
}
