package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Inlines prints and actions. A print outputs a template, such as {@code "n = {}"}, and then a
 * letter for each of its holes; the template is left out where it is one hole with the program's
 * usual ending. Equal letters thus always spell equal text.
 */
public final class Printer {
  /**
   * In a template's pattern, it is followed by a hole's kind, or by itself where it stands for
   * itself.
   */
  private static final char ESCAPE = '\uFFFF';

  private static final String VALUE = ESCAPE + "v";
  private static final String CHARACTER = ESCAPE + "c";

  private final Inliner inliner;
  private final Drafter drafter;
  private final Heap heap;

  Printer(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.heap = inliner.routines.heap();
  }

  /**
   * The text that the letters of a channel spell.
   *
   * @param literals what the channel's literals stand for
   */
  public static String spell(List<Value> word, List<HeapObject> literals, boolean printsLines) {
    StringBuilder text = new StringBuilder();
    Deque<Value> letters = new ArrayDeque<>(word);
    while (!letters.isEmpty()) {
      HeapObject first =
          letters.element() instanceof Value.Literal literal
              ? literals.get(literal.position())
              : null;
      String pattern = printsLines ? VALUE + "\n" : VALUE;
      if (first != null && first.kind() == HeapObject.Kind.TEMPLATE) {
        pattern = first.text();
        letters.remove();
      }
      for (int i = 0; i < pattern.length(); i++) {
        char c = pattern.charAt(i);
        char kind = c == ESCAPE ? pattern.charAt(++i) : ESCAPE;
        if (kind == ESCAPE) {
          text.append(c);
        } else if (letters.isEmpty()) {
          break;
        } else if (letters.element() instanceof Value.Literal) {
          HeapObject object = literals.get(letters.remove().number().intValue());
          text.append(object.isText() ? object.text() : object.title());
        } else {
          text.append(
              kind == 'c'
                  ? String.valueOf((char) letters.remove().number().intValue())
                  : letters.remove().toString());
        }
      }
    }
    return text.toString();
  }

  void print(Instruction.Print print) {
    StringBuilder pattern = new StringBuilder();
    StringBuilder shown = new StringBuilder();
    List<Expr> letters = new ArrayList<>();
    for (Operand piece : print.pieces()) {
      Known value = inliner.evaluatePiece(piece);
      if (piece.type().isReference()) {
        inliner.exactness.requireShowable(value.values());
      }
      BigInteger only = value.values().only();
      if (only != null
          && (piece.constant()
              || (piece.type().is(String.class)
                  && heap.object(only.intValue()).kind() == HeapObject.Kind.TEXT))) {
        String text = heap.spell(piece.type(), only);
        pattern.append(text.replace("" + ESCAPE, "" + ESCAPE + ESCAPE));
        shown.append(text);
      } else {
        pattern.append(piece.type() == Basic.CHAR ? CHARACTER : VALUE);
        shown.append(piece.type() == Basic.CHAR ? "{char}" : "{}");
        letters.add(value.expr());
      }
      drafter.facts.spend(1 + shown.length() / Long.SIZE);
    }
    boolean usual = print.endsLine() == inliner.routines.printsLines();
    if (usual && letters.isEmpty()) {
      letters.add(plain(shown.toString()));
    } else if (!usual || !pattern.toString().equals(VALUE)) {
      letters.add(
          0,
          heap.template(
                  pattern + (print.endsLine() ? "\n" : ""),
                  Heap.quote(shown.toString()) + (usual ? "" : print.endsLine() ? "\\n" : "..."))
              .reference());
    }
    output(print.channel(), letters);
  }

  /** A fixed text is the same letter as the value that would print it. */
  private Expr plain(String text) {
    if (text.matches("0|-?[1-9][0-9]{0,18}")) {
      return Expr.of(new Value.Int(new BigInteger(text)));
    }
    return text.equals("true") || text.equals("false")
        ? Expr.of(text.equals("true"))
        : text.equals("null") ? Heap.reference(Heap.NULL) : heap.text(text).reference();
  }

  /** A stream takes one print at a time, so one of several letters holds it as a lock. */
  private void output(Channel channel, List<Expr> letters) {
    boolean alone = drafter.here().moment().isAlone();
    drafter.facts.longPrints |= !alone && letters.size() > 1;
    Slot busy =
        drafter.facts.slot(
            List.of(channel), Slot.Sort.FIELD, Basic.BOOLEAN, drafter.origin.span(), slot -> {});
    for (int i = 0; i < letters.size(); i++) {
      List<Effect> effects = new ArrayList<>(List.of(new Effect.Output(channel, letters.get(i))));
      if (!alone && letters.size() > 1 && (i == 0 || i == letters.size() - 1)) {
        effects.add(new Effect.Assign(busy.place(), Expr.of(i == 0), null));
      }
      drafter.step(
          !alone && i == 0 && drafter.facts.longPrints ? Expr.not(busy.load()) : Expr.of(true),
          effects,
          Origin.Kind.STATEMENT);
    }
  }

  /** An enum constant is emitted as a literal of its own enum, which is what patterns name. */
  void emit(Instruction.Emit emit) {
    Operand operand = emit.value();
    Known value = operand == null ? null : inliner.evaluate(operand.expr());
    if (value == null || value.values() instanceof Possible.Numbers) {
      drafter.step(new Effect.Emit(emit.name(), value == null ? null : value.expr()));
      return;
    }
    inliner.exactness.requireShowable(value.values());
    Map<Optional<ClassInfo>, List<Long>> groups = new LinkedHashMap<>();
    value
        .each()
        .forEach(
            id ->
                groups
                    .computeIfAbsent(
                        Optional.ofNullable(heap.object(id.intValue()).constant())
                            .map(Member::owner),
                        unused -> new ArrayList<>())
                    .add(id));
    Point after = null;
    for (Map.Entry<Optional<ClassInfo>, List<Long>> group : groups.entrySet()) {
      Expr letter =
          group.getKey().map(type -> literalOf(value, type, group.getValue())).orElse(value.expr());
      after =
          drafter.merge(
              after,
              drafter.branch(
                  value.isAmong(group.getValue()),
                  List.of(new Effect.Emit(emit.name(), letter)),
                  Origin.Kind.STATEMENT));
    }
    drafter.resume(after);
  }

  private Expr literalOf(Known value, ClassInfo type, List<Long> ids) {
    Expr chosen = null;
    for (long id : ids) {
      Expr literal =
          Expr.of(
              new Value.Literal(
                  heap.enumeration(type), heap.constantsOf(type).indexOf(heap.object((int) id))));
      chosen = chosen == null ? literal : Expr.conditional(value.is(id), literal, chosen);
    }
    return Objects.requireNonNull(chosen);
  }
}
