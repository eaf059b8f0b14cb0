package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Notation;
import dev.hyna.program.Origin;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Inlines prints and actions. A print outputs a template, such as {@code "n = {}"}, and then a
 * letter for each of its holes; the template is left out where it is one hole with the program's
 * usual ending. Equal letters thus always spell equal text.
 */
public final class PrintInliner extends InlinerPart {
  /**
   * In a template's pattern, it is followed by a hole's kind, or by itself where it stands for
   * itself.
   */
  private static final char ESCAPE = '\uFFFF';

  private static final String VALUE = ESCAPE + "v";
  private static final String CHARACTER = ESCAPE + "c";

  PrintInliner(Inliner inliner) {
    super(inliner);
  }

  /**
   * The text that the letters of a channel spell.
   *
   * @param literals what the channel's literals stand for
   */
  public static String spell(List<Value> word, List<HeapObject> literals, boolean printsLines) {
    return prints(
            word,
            literals,
            printsLines,
            object -> object.isValue() ? object.text() : object.title())
        .stream()
        .map(Notation.Print::text)
        .collect(Collectors.joining());
  }

  /** The same for a reader, who is shown a string that is not known as {@code <string#1>}. */
  public static Notation.Printing printing(
      Map<Channel, List<HeapObject>> literals, boolean printsLines) {
    return (channel, word) ->
        prints(
            word,
            literals.getOrDefault(channel, List.of()),
            printsLines,
            object ->
                object.kind() == HeapObject.Kind.VALUE
                    ? object.text()
                    : object.kind() == HeapObject.Kind.FRESH_TEXT
                        ? "<" + object.title() + ">"
                        : object.title());
  }

  private static List<Notation.Print> prints(
      List<Value> word,
      List<HeapObject> literals,
      boolean printsLines,
      Function<HeapObject, String> spelling) {
    List<Notation.Print> prints = new ArrayList<>();
    for (int start = 0; start < word.size(); ) {
      int next = start;
      String pattern = printsLines ? VALUE + "\n" : VALUE;
      if (word.get(start) instanceof Value.Literal literal
          && literals.get(literal.position()).kind() == HeapObject.Kind.TEMPLATE) {
        pattern = literals.get(literal.position()).text();
        next++;
      }
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < pattern.length() && next <= word.size(); i++) {
        char c = pattern.charAt(i);
        char kind = c == ESCAPE ? pattern.charAt(++i) : ESCAPE;
        if (kind == ESCAPE) {
          text.append(c);
        } else if (next++ < word.size()) {
          Value letter = word.get(next - 1);
          text.append(
              letter instanceof Value.Literal literal
                  ? spelling.apply(literals.get(literal.position()))
                  : kind == 'c'
                      ? String.valueOf((char) letter.number().intValue())
                      : letter.toString());
        }
      }
      prints.add(new Notation.Print(text.toString(), next - start));
      start = next;
    }
    return prints;
  }

  void print(Channel channel, List<Piece> whole, boolean ends) {
    StringBuilder pattern = new StringBuilder();
    StringBuilder shown = new StringBuilder();
    List<Piece> holes = new ArrayList<>();
    for (Piece piece :
        whole.stream().flatMap(part -> inliner.composed.leaves(part).stream()).toList()) {
      AbstractValue value = piece.value();
      for (HeapObject object : objects(value).toList()) {
        if (object.kind() == HeapObject.Kind.UNKNOWN && drafter.point != null) {
          inliner.control.cutUnless(Expr.not(value.is(object.id())), "an unknown value is shown");
        } else if (object.kind() == HeapObject.Kind.INSTANCE) {
          ReferenceChecks.requireShowable(object);
        }
      }
      BigInteger only = value.values().only();
      if (only != null
          && piece.present().expr().is(true)
          && (piece.fixed()
              || (!piece.type().is(Object.class)
                  && objects(value).anyMatch(object -> object.kind() == HeapObject.Kind.VALUE)))) {
        String text = heap.spell(piece.type(), only);
        pattern.append(text.replace("" + ESCAPE, "" + ESCAPE + ESCAPE));
        shown.append(text);
      } else {
        pattern.append(piece.type() == Basic.CHAR ? CHARACTER : VALUE);
        shown.append(piece.type() == Basic.CHAR ? "{char}" : "{}");
        holes.add(piece);
      }
      facts.spend(1 + shown.length() / Long.SIZE);
    }
    boolean endsLine = ends || pattern.toString().endsWith("\n");
    if (endsLine && !ends) {
      pattern.setLength(pattern.length() - 1);
      shown.setLength(shown.length() - 1);
    }
    boolean usual = endsLine == routines.printsLines();
    List<Expr> letters = new ArrayList<>(holes.stream().map(hole -> hole.value().expr()).toList());
    List<Expr> present =
        new ArrayList<>(holes.stream().map(hole -> hole.present().expr()).toList());
    if (usual && letters.isEmpty()) {
      letters.add(plain(shown.toString()));
    } else if (!usual || !pattern.toString().equals(VALUE)) {
      letters.add(
          0,
          heap.template(
                  pattern + (endsLine ? "\n" : ""),
                  Heap.quote(shown.toString()) + (usual ? "" : endsLine ? "\\n" : "..."))
              .reference());
    }
    present.addAll(0, Collections.nCopies(letters.size() - present.size(), Expr.of(true)));
    if (drafter.point != null) {
      output(channel, letters, present);
    }
  }

  /** A fixed text is the same letter as the value that would print it. */
  private Expr plain(String text) {
    if (text.matches("0|-?[1-9][0-9]{0,18}")) {
      return Expr.of(new Value.Int(new BigInteger(text)));
    }
    if (text.length() > JavaLimits.TEXT_LENGTH) {
      return heap.template(
              text.replace("" + ESCAPE, "" + ESCAPE + ESCAPE)
                  + (routines.printsLines() ? "\n" : ""),
              Heap.quote(text))
          .reference();
    }
    return text.equals("true") || text.equals("false")
        ? Expr.of(text.equals("true"))
        : text.equals("null") ? Heap.reference(Heap.NULL) : heap.text(text).reference();
  }

  /** A stream takes one print at a time, so one of several letters holds it as a lock. */
  private void output(Channel channel, List<Expr> letters, List<Expr> present) {
    boolean alone = drafter.isAlone();
    facts.longPrints |= !alone && letters.size() > 1;
    Slot busy = drafter.flag(Slot.Sort.FIELD, channel);
    for (int i = 0; i < letters.size(); i++) {
      Point absent = inliner.control.fork(Expr.not(present.get(i)), Origin.Kind.CONTROL);
      Point after = null;
      for (Point from :
          absent == null ? List.of(drafter.here()) : List.of(drafter.here(), absent)) {
        List<Effect> effects =
            new ArrayList<>(
                List.of(
                    new Effect.Output(
                        channel, after == null ? letters.get(i) : heap.text("").reference())));
        if (!alone && letters.size() > 1 && (i == 0 || i == letters.size() - 1)) {
          effects.add(new Effect.Assign(busy.place(), Expr.of(i == 0), null));
        }
        drafter.point = from;
        drafter.step(
            !alone && i == 0 && facts.longPrints ? Expr.not(busy.load()) : Expr.of(true),
            effects,
            Origin.Kind.STATEMENT);
        after = drafter.merge(after, drafter.point);
      }
      drafter.point = after;
    }
  }

  void emit(Instruction.Emit emit) {
    Operand operand = emit.value();
    if (operand == null) {
      drafter.step(new Effect.Emit(emit.name(), null));
      return;
    }
    AbstractValue value = evaluate(operand.expr());
    Local released = emit.released();
    if (released != null
        && objects(value)
            .anyMatch(object -> object.isComposed() || (object.isValue() && facts.hasUnknowns))) {
      // It cannot be told when two such values are equal, so a proof compares all runs that get
      // here.
      if (objects(value).anyMatch(object -> object.type() != operand.type())) {
        throw Refusal.unsupported(
            "releasing a value that may be null or of another type",
            "release a string or a number");
      }
      drafter.step(new Effect.Emit(emit.name(), Expr.of(true)));
      assign(released, inliner.inputs.any("released", operand.type(), Variable.Level.PUBLIC));
      return;
    }
    value = inliner.strings.listed(value);
    if (value != null) {
      emit(emit.name(), value);
    }
    if (value != null && released != null) {
      assign(released, value);
      slot(released.index()).tainted = false;
    }
  }

  /** An enum constant is emitted as a literal of its own enum, which is what patterns name. */
  private void emit(String action, AbstractValue value) {
    if (value.values() instanceof ValueSet.Numbers) {
      drafter.step(new Effect.Emit(action, value.expr()));
      return;
    }
    objects(value).forEach(ReferenceChecks::requireShowable);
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
                  List.of(new Effect.Emit(action, letter)),
                  Origin.Kind.STATEMENT));
    }
    drafter.resume(after);
  }

  private Expr literalOf(AbstractValue value, ClassInfo type, List<Long> ids) {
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
