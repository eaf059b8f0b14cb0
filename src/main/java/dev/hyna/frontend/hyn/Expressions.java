package dev.hyna.frontend.hyn;

import dev.hyna.program.Action;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves and type-checks terms. Every method returns null where the term has an error. */
final class Expressions {
  static final Type INTEGER = Type.Range.of(0, 0);

  /** A checked part of a term; null if it has an error. */
  private record Operand(@Nullable Expr expr, Span span) {}

  private final Errors errors;
  private final Meter meter;

  /** While a term must be constant, what messages call it. */
  private @Nullable String constantRole;

  Expressions(Errors errors, Meter meter) {
    this.errors = errors;
    this.meter = meter;
  }

  /** A term of the same kind as {@code wanted}. Messages call its position {@code role}. */
  @Nullable Expr typed(Term term, LexicalScope scope, @Nullable Type wanted, String role) {
    Expr expr = any(term, scope);
    return wanted == null ? expr : require(new Operand(expr, term.span()), wanted, role);
  }

  /** In place of a faulty condition, which is never run, comes true. */
  Expr condition(Term term, LexicalScope scope) {
    Expr condition = typed(term, scope, Type.bool(), "a condition");
    return condition == null ? Expr.of(true) : condition;
  }

  @Nullable Value constant(Term term, LexicalScope scope, @Nullable Type wanted, String role) {
    constantRole = role;
    Expr expr = typed(term, scope, wanted, role);
    constantRole = null;
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (expr != null) {
      errors.add(
          HynError.NOT_CONSTANT,
          term.span(),
          Errors.quote(term.span())
              + " has no value: it divides by zero, or shifts by a distance outside 0..63");
    }
    return null;
  }

  /** A variable or an element that is stored to. */
  @Nullable Place place(Term term, LexicalScope scope) {
    if (term instanceof Term.Name name) {
      return place(name, null, scope.find(name, Symbol.Kind.VARIABLE), scope);
    }
    if (term instanceof Term.Element element) {
      return place(
          element.array(),
          element.index(),
          scope.find(element.array(), Symbol.Kind.VARIABLE),
          scope);
    }
    if (any(term, scope) != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          term.span(),
          Errors.quote(term.span()) + " is not a variable, so it cannot be given a value");
    }
    return null;
  }

  private @Nullable Place place(
      Term.Name name, @Nullable Term index, @Nullable Symbol symbol, LexicalScope scope) {
    if (symbol != null && constantRole != null) {
      errors.add(
          HynError.NOT_CONSTANT,
          name.span(),
          constantRole + " must be constant, but " + Errors.quote(name.text()) + " is a variable",
          "use numbers and `const` names here; a variable can get a computed value in an assignment");
      return null;
    }
    Expr position = index == null ? null : typed(index, scope, INTEGER, "an index");
    if (!(symbol instanceof Symbol.Storage storage)) {
      return null;
    }
    if (storage.variable().isArray() != (index != null)) {
      errors.add(
          HynError.TYPE_MISMATCH,
          name.span(),
          Errors.quote(name.text())
              + (index == null ? " is an array, so it needs an index" : " is not an array"),
          index == null ? "name one element, such as " + Errors.quote(name.text() + "[0]") : null);
      return null;
    }
    return index != null && position == null ? null : new Place(storage.variable(), position);
  }

  @Nullable Expr any(Term written, LexicalScope scope) {
    Term term = written;
    while (term instanceof Term.Group group) {
      term = group.inner();
    }
    if (term instanceof Term.Chain chain) {
      return chain(chain, scope);
    }
    meter.grow(1, term.span());
    if (term instanceof Term.Literal literal) {
      return sized(Expr.of(literal.value()), term.span());
    }
    if (term instanceof Term.Name name) {
      return name(name, scope);
    }
    meter.descend(1, term.span());
    Expr expr = null;
    if (term instanceof Term.Element) {
      expr = load(place(term, scope));
    } else if (term instanceof Term.Unary unary) {
      expr = unary(unary, scope);
    } else if (term instanceof Term.Choice choice) {
      expr = choice(choice, scope);
    } else if (term instanceof Term.Applied applied) {
      rejectCall(applied, scope);
    }
    meter.ascend(1);
    return expr;
  }

  private @Nullable Expr name(Term.Name name, LexicalScope scope) {
    if (name.text().equals(Action.DECLASSIFY)) {
      misplacedRelease(name);
      return null;
    }
    Symbol symbol =
        constantRole == null
            ? scope.find(name, Symbol.Kind.VARIABLE, Symbol.Kind.CONSTANT, Symbol.Kind.LITERAL)
            : scope.find(name, Symbol.Kind.CONSTANT, Symbol.Kind.LITERAL, Symbol.Kind.VARIABLE);
    return symbol instanceof Symbol.Fixed fixed
        ? Expr.of(fixed.value())
        : load(place(name, null, symbol, scope));
  }

  private static @Nullable Expr load(@Nullable Place place) {
    return place == null ? null : new Expr.Load(place);
  }

  private void rejectCall(Term.Applied applied, LexicalScope scope) {
    String name = applied.name().text();
    if (name.equals(Action.DECLASSIFY)) {
      misplacedRelease(applied);
      return;
    }
    Symbol symbol = scope.peek(name);
    boolean array = symbol instanceof Symbol.Storage storage && storage.variable().isArray();
    String help =
        array
            ? "an element is written like " + Errors.quote(name + "[0]")
            : symbol == null
                ? Suggestions.didYouMean(name, List.of(Action.DECLASSIFY))
                : NameHints.forMisuse(name, symbol.kind());
    errors.add(
        HynError.MISPLACED,
        applied.span(),
        Errors.quote(applied.span()) + " has no value: an expression cannot hold a call",
        help != null
            ? help
            : "there are no functions; a procedure gives results through `ref` parameters");
  }

  private void misplacedRelease(Term term) {
    errors.add(
        HynError.MISPLACED,
        term.span(),
        "`declassify(e)` must be the whole right side of an assignment",
        "release the value first, as in `x := declassify(e);`, and then use `x`");
  }

  private @Nullable Expr unary(Term.Unary unary, LexicalScope scope) {
    Expr operand =
        typed(
            unary.operand(),
            scope,
            unary.sign() == Sign.NOT ? Type.bool() : INTEGER,
            "the operand of " + unary.sign());
    return operand == null
        ? null
        : switch (unary.sign()) {
          case NOT -> Expr.not(operand);
          case MINUS -> Expr.negate(operand);
          case TILDE -> Expr.complement(operand);
          default -> operand;
        };
  }

  private @Nullable Expr choice(Term.Choice choice, LexicalScope scope) {
    Expr condition = typed(choice.condition(), scope, Type.bool(), "a condition");
    Expr then = any(choice.then(), scope);
    Expr otherwise =
        typed(
            choice.otherwise(),
            scope,
            then == null ? null : then.type(),
            "like the value before the `:`, this one");
    return condition == null || then == null || otherwise == null
        ? null
        : Expr.conditional(condition, then, otherwise);
  }

  /**
   * A chain that may be regrouped becomes a balanced tree, so that its length adds little depth.
   */
  private @Nullable Expr chain(Term.Chain chain, LexicalScope scope) {
    boolean balanced = true;
    for (Sign sign : chain.signs()) {
      balanced &= sign.regroups();
    }
    int levels = balanced ? Meter.balancedDepth(chain.operands().size()) : chain.signs().size();
    meter.descend(levels, chain.span());
    Expr expr = join(chain, 0, chain.operands().size(), balanced, false, scope).expr();
    meter.ascend(levels);
    return expr;
  }

  /** With {@code flipped}, the operands stand in parentheses behind a minus. */
  private Operand join(
      Term.Chain chain, int from, int to, boolean balanced, boolean flipped, LexicalScope scope) {
    if (to - from == 1) {
      Term term = chain.operands().get(from);
      return new Operand(any(term, scope), term.span());
    }
    int split = balanced ? (from + to + 1) / 2 : to - 1;
    Sign sign = chain.signs().get(split - 1);
    Operand left = join(chain, from, split, balanced, flipped, scope);
    Operand right = join(chain, split, to, balanced, sign == Sign.MINUS, scope);
    Span span = Precedence.cover(left.span(), right.span());
    Expr expr = binary(sign, flipped, left, right, span);
    return new Operand(expr == null ? null : sized(expr, span), span);
  }

  private @Nullable Expr binary(
      Sign sign, boolean flipped, Operand left, Operand right, Span span) {
    Type wanted =
        switch (sign) {
          case AND, OR -> Type.bool();
          case EQUAL, NOT_EQUAL, BAR, CARET, AMPERSAND -> null;
          default -> INTEGER;
        };
    Expr a = wanted == null ? left.expr() : side(left, wanted, sign);
    Expr b = wanted == null ? right.expr() : side(right, wanted, sign);
    if (a == null || b == null) {
      return null;
    }
    boolean bitwise = wanted == null && !sign.operator().compares();
    if (!a.type().sameKind(b.type()) || (bitwise && a.type() instanceof Type.Enumeration)) {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          sign
              + (bitwise ? " cannot combine " : " cannot compare ")
              + Kinds.describe(a.type())
              + " with "
              + Kinds.describe(b.type()),
          bitwise
              ? "it takes two integers or two booleans, and comparisons bind more tightly: write `(x & 1) == 0`"
              : Kinds.conversion(right.span(), b.type(), a.type()));
      return null;
    }
    return switch (sign) {
      case AND -> Expr.and(a, b);
      case OR -> Expr.or(a, b);
      default ->
          Expr.binary(
              flipped ? (sign == Sign.PLUS ? Operator.SUBTRACT : Operator.ADD) : sign.operator(),
              a,
              b);
    };
  }

  private @Nullable Expr side(Operand operand, Type wanted, Sign sign) {
    Expr expr = operand.expr();
    if (expr == null || expr.type().sameKind(wanted)) {
      return expr;
    }
    if (sign.precedence() == Sign.LESS.precedence() && expr.type() instanceof Type.Bool) {
      errors.add(
          HynError.TYPE_MISMATCH,
          operand.span(),
          sign + " compares integers, but " + Errors.quote(operand.span()) + " is a boolean",
          "comparisons do not chain: write `a < b && b < c`");
    }
    return require(operand, wanted, "each side of " + sign);
  }

  private @Nullable Expr require(Operand operand, Type wanted, String role) {
    Expr expr = operand.expr();
    if (expr == null || expr.type().sameKind(wanted)) {
      return expr;
    }
    errors.add(
        HynError.TYPE_MISMATCH,
        operand.span(),
        role
            + " must be "
            + Kinds.describe(wanted)
            + ", but "
            + Errors.quote(operand.span())
            + " is "
            + Kinds.describe(expr.type()),
        Kinds.conversion(operand.span(), expr.type(), wanted));
    return null;
  }

  /** Wide bounds take memory, so they count towards the size too. */
  private Expr sized(Expr expr, Span span) {
    Type type = expr.type();
    int bits = Math.max(type.min().bitLength(), type.max().bitLength());
    if (bits > Limits.NUMBER_BITS.max()) {
      throw errors.stop(Limits.NUMBER_BITS, span);
    }
    meter.grow(bits / 256, span);
    return expr;
  }
}
