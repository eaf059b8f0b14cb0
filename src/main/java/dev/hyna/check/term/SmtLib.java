package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Truth values as an SMT-LIB script on bit-vectors. A term gets as many bits as its bounds need,
 * and fewer where only its low bits are used, so a wrapped product of two words is a word.
 */
final class SmtLib {
  /** A width of 0 stands for the term as a truth value. */
  private record Use(IntTerm term, int width) {}

  private final Terms terms;
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder bindings = new StringBuilder();
  private final Map<Use, String> names = new HashMap<>();
  private final Map<String, IntTerm> unknowns = new LinkedHashMap<>();
  private final Map<IntTerm, List<IntTerm>> elements = new HashMap<>();
  private final Deque<IntTerm> required = new ArrayDeque<>();
  private final String script;
  private long gates;

  SmtLib(Terms terms, List<IntTerm> truths) {
    this.terms = terms;
    List<String> asserted = new ArrayList<>();
    required.addAll(truths);
    while (!required.isEmpty()) {
      asserted.add(truth(required.remove()));
    }
    String all = call("and true", asserted.toArray(new String[0]));
    this.script = declarations + "(assert " + bindings + all + ")".repeat(names.size() + 1);
  }

  String script() {
    return script;
  }

  /** About how many full adders the circuit has. */
  long gates() {
    return gates;
  }

  /** What a solver's values for the declared constants mean. */
  Valuation valuation(Map<String, BigInteger> model) {
    Valuation valuation = new Valuation();
    // An index is translated before its element, and the first element at an index decides it.
    unknowns.forEach(
        (name, term) -> {
          BigInteger bits = model.get(name);
          valuation.assigned.putIfAbsent(
              valuation.unknown(term),
              term.bounds.nearest(bits == null ? ZERO : term.bounds.word().wrap(bits)));
        });
    return valuation;
  }

  private String truth(IntTerm term) {
    if (term.isConstant()) {
      return Boolean.toString(term.isTrue());
    }
    Use use = new Use(term, 0);
    String name = names.get(use);
    if (name != null) {
      return name;
    }
    IntTerm[] of = term.operands;
    return bind(
        use,
        !isLogical(term)
            ? call("=", bits(term, 1), "#b1")
            : switch (term.kind) {
              case NOT -> call("not", truth(of[0]));
              case AND -> call("and", Arrays.stream(of).map(this::truth).toArray(String[]::new));
              case CHOICE -> call("ite", truth(of[0]), truth(of[1]), truth(of[2]));
              default -> comparison(term);
            });
  }

  private static boolean isLogical(IntTerm term) {
    return term.kind == Kind.NOT
        || term.kind == Kind.EQUALS
        || term.kind == Kind.AT_MOST
        || term.isConjunction()
        || (term.kind == Kind.CHOICE && term.isTruth);
  }

  /** Negative summands go to the right, so that {@code a - b == 0} needs no subtraction. */
  private String comparison(IntTerm term) {
    LinearForm left = new LinearForm(terms);
    LinearForm right = new LinearForm(terms);
    LinearForm whole = terms.linear(term.operands[0]);
    whole.factors.forEach(
        (summand, factor) -> (factor.signum() > 0 ? left : right).put(summand, factor.abs()));
    right.constant = term.numbers[0].subtract(whole.constant);
    return compare(term.kind == Kind.EQUALS, left.build(), right.build());
  }

  private String compare(boolean equality, IntTerm left, IntTerm right) {
    Interval both = left.bounds.union(right.bounds);
    gates += both.width() / 2;
    return call(
        equality ? "=" : both.isNatural() ? "bvule" : "bvsle",
        bits(left, both.width()),
        bits(right, both.width()));
  }

  /** The low bits of the term in two's complement. */
  private String bits(IntTerm term, int width) {
    if (term.isConstant()) {
      return number(term.value(), width);
    }
    Use use = new Use(term, width);
    String name = names.get(use);
    if (name != null) {
      return name;
    }
    int own = term.bounds.width();
    if (width > own) {
      return bind(use, extend(bits(term, own), term.bounds.isNatural(), width - own));
    }
    return bind(use, isLogical(term) ? call("ite", truth(term), "#b1", "#b0") : low(term, width));
  }

  private String low(IntTerm term, int width) {
    IntTerm[] of = term.operands;
    gates +=
        switch (term.kind) {
          case PRODUCT -> (long) width * width / 2;
          case SUM ->
              Arrays.stream(term.numbers)
                  .mapToLong(n -> (long) width * Math.min(width / 2 + 1, n.abs().bitCount()))
                  .sum();
          default -> (long) width * of.length / 4;
        };
    return switch (term.kind) {
      case SYMBOL, ELEMENT ->
          width == term.bounds.width()
              ? unknown(term)
              : extract(bits(term, term.bounds.width()), 0, width);
      case SUM -> sum(term, width);
      case PRODUCT -> each("bvmul", of, width);
      case AND -> each("bvand", of, width);
      case OR -> each("bvor", of, width);
      case XOR -> each("bvxor", of, width);
      case QUOTIENT, REMAINDER -> division(term, width);
      case SHIFT_LEFT -> extract(each("bvshl", of, Math.max(width, Byte.SIZE)), 0, width);
      case SHIFT_RIGHT -> {
        if (of[1].isConstant()) {
          int distance = of[1].value().intValue();
          yield extract(bits(of[0], distance + width), distance, width);
        }
        int wide = Math.max(of[0].bounds.signedWidth(), Math.max(width, Byte.SIZE));
        yield extract(each("bvashr", of, wide), 0, width);
      }
      case WRAP -> wrap(term.bounds, of[0], width);
      case CHOICE -> call("ite", truth(of[0]), bits(of[1], width), bits(of[2], width));
      case CONSTANT, NOT, EQUALS, AT_MOST -> bits(term, width);
    };
  }

  /** An element equals each earlier one whose index it has, so the solver needs no arrays. */
  private String unknown(IntTerm term) {
    Interval range = term.bounds;
    int width = range.width();
    List<String[]> earlier = new ArrayList<>();
    if (term.kind == Kind.ELEMENT) {
      IntTerm index = term.operands[1];
      bits(index, index.bounds.width());
      List<IntTerm> others =
          elements.computeIfAbsent(term.operands[0], unused -> new ArrayList<>());
      for (IntTerm other : others) {
        if (!index.bounds.intersection(other.operands[1].bounds).isEmpty()) {
          terms.budget().spend(10);
          earlier.add(new String[] {compare(true, index, other.operands[1]), bits(other, width)});
        }
      }
      others.add(term);
    }
    String name = "u" + unknowns.size();
    unknowns.put(name, term);
    declarations.append("(declare-const " + name + " (_ BitVec " + width + "))\n");
    if (!range.isWord()) {
      String atMost = range.isNatural() ? "bvule" : "bvsle";
      declarations.append(call("assert", call(atMost, number(range.min(), width), name)));
      declarations.append(call("assert", call(atMost, name, number(range.max(), width))));
    }
    return earlier.stream()
            .map(other -> "(ite " + other[0] + " " + other[1] + " ")
            .collect(Collectors.joining())
        + name
        + ")".repeat(earlier.size());
  }

  private String sum(IntTerm term, int width) {
    List<String> added =
        new ArrayList<>(List.of(number(term.numbers[term.operands.length], width)));
    List<String> subtracted = new ArrayList<>();
    for (int i = 0; i < term.operands.length; i++) {
      IntTerm summand = term.operands[i];
      BigInteger factor = term.numbers[i].abs();
      (term.numbers[i].signum() > 0 ? added : subtracted)
          .add(
              factor.equals(ONE)
                  ? bits(summand, width)
                  : summand.isTruth
                      ? call("ite", truth(summand), number(factor, width), number(ZERO, width))
                      : call("bvmul", number(factor, width), bits(summand, width)));
    }
    return subtracted.isEmpty() ? total(added) : call("bvsub", total(added), total(subtracted));
  }

  private static String total(List<String> summands) {
    return summands.size() == 1 ? summands.get(0) : call("bvadd", summands.toArray(new String[0]));
  }

  private String division(IntTerm term, int width) {
    Interval both = term.operands[0].bounds.union(term.operands[1].bounds);
    int wide = Math.max(width, both.isNatural() ? both.width() : both.width() + 1);
    String operation =
        (both.isNatural() ? "bvu" : "bvs") + (term.kind == Kind.QUOTIENT ? "div" : "rem");
    gates += 3L * wide * wide;
    // These always hold, and a solver takes very long to find that out from the circuit.
    IntTerm none = terms.constant(0);
    IntTerm usual =
        terms.and(terms.atMost(none, term.operands[0]), terms.less(none, term.operands[1]));
    IntTerm small = terms.and(terms.atMost(none, term), terms.atMost(term, term.operands[0]));
    if (term.kind == Kind.REMAINDER) {
      required.add(
          terms.or(terms.atMost(term.operands[1], none), terms.less(term, term.operands[1])));
    }
    required.add(terms.or(terms.not(usual), small));
    String zero = number(ZERO, wide);
    String byZero = call("=", bits(term.operands[1], wide), zero);
    return extract(call("ite", byZero, zero, each(operation, term.operands, wide)), 0, width);
  }

  private String wrap(Interval range, IntTerm operand, int width) {
    BigInteger size = range.size();
    boolean cuts = size.bitCount() == 1;
    if (cuts && width <= size.getLowestSetBit()) {
      return bits(operand, width);
    }
    // The distance from the nearest number below that is congruent to the range's first.
    BigInteger lowest = operand.bounds.min();
    BigInteger base = lowest.subtract(lowest.subtract(range.min()).mod(size));
    IntTerm distance = terms.plus(operand, terms.constant(base.negate()));
    int wide = Math.max(width, Math.max(distance.bounds.width(), size.bitLength()));
    String value = bits(distance, wide);
    String modulus = number(size, wide);
    boolean wrapsOnce = distance.bounds.max().compareTo(size.shiftLeft(1)) < 0;
    gates += wrapsOnce || cuts ? wide : (long) wide * wide;
    String rest =
        wrapsOnce
            ? call("ite", call("bvult", value, modulus), value, call("bvsub", value, modulus))
            : call("bvurem", value, modulus);
    return call("bvadd", extract(rest, 0, width), number(range.min(), width));
  }

  private String each(String operation, IntTerm[] operands, int width) {
    return call(
        operation,
        Arrays.stream(operands).map(operand -> bits(operand, width)).toArray(String[]::new));
  }

  private String bind(Use use, String definition) {
    terms.budget().spend(20 + definition.length() / 4);
    String name = "t" + names.size();
    names.put(use, name);
    bindings.append("(let ((").append(name).append(' ').append(definition).append("))\n");
    return name;
  }

  private static String extract(String bits, int from, int width) {
    return call("(_ extract " + (from + width - 1) + " " + from + ")", bits);
  }

  private static String extend(String bits, boolean natural, int by) {
    return call("(_ " + (natural ? "zero" : "sign") + "_extend " + by + ")", bits);
  }

  private static String number(BigInteger value, int width) {
    return "(_ bv" + value.mod(ONE.shiftLeft(width)) + " " + width + ")";
  }

  private static String call(String operation, String... operands) {
    return "(" + operation + " " + String.join(" ", operands) + ")";
  }
}
