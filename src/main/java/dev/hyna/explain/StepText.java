package dev.hyna.explain;

import dev.hyna.flow.Footprint;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Notation;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words for one transition, the same in every format. They are not yet escaped for any. */
public final class StepText {
  private static final int LONGEST_STATEMENT = 200;
  private static final int MOST_CHANGES = 8;
  private static final int KEYWORD_REACH = 12;

  private static final Pattern GOES_ON = Pattern.compile("\\s*+(&&|\\|\\||\\?)");

  private StepText() {}

  /** Whether the step is one assignment whose value did not fit its target. */
  public static boolean wraps(Transition transition) {
    List<Effect> effects = transition.step().effects();
    if (effects.size() != 1
        || !(effects.get(0) instanceof Effect.Assign assign)
        || assign.target().variable().type().covers(assign.value().type())) {
      return false;
    }
    Value exact =
        new Interpreter(transition.before().program())
            .evaluate(assign.value(), transition.before());
    return transition.error() == null
        && exact != null
        && !assign.target().variable().type().contains(exact.number());
  }

  public static String thread(Transition transition) {
    return transition.before().program().threads().get(transition.step().thread()).name();
  }

  /** The thread as the user knows it, which in Java is the variable that holds it. */
  public static String actor(Transition transition) {
    Program program = transition.before().program();
    return program.notation().name(program.threads().get(transition.step().thread()));
  }

  /** As in "h = 3". */
  public static String value(Cell cell, World world) {
    Notation notation = world.program().notation();
    return notation.name(cell) + " = " + notation.spell(cell, world.value(cell));
  }

  /** Whether nobody wrote the step and it shows nothing, so that a report can leave it out. */
  public static boolean isBookkeeping(Transition transition) {
    return transition.step().origin().kind() == Origin.Kind.CONTROL
        && transition.output() == null
        && effects(transition, "").isEmpty();
  }

  /**
   * The statement on one line; a condition with the keyword before it, or else a question mark
   * after it.
   */
  public static String statement(Step step) {
    Span span = step.origin().span();
    String text = oneLine(span);
    if (isDeclaredInput(step)) {
      return "input " + text;
    }
    if (step.origin().kind() != Origin.Kind.BRANCH_TRUE
        && step.origin().kind() != Origin.Kind.BRANCH_FALSE) {
      return text;
    }
    String before =
        span.file()
            .text()
            .substring(Math.max(0, span.start() - KEYWORD_REACH), span.start())
            .replace(" ", "");
    // The left side of `&&` before a call is a test too, but it is not the whole condition.
    boolean isPart =
        GOES_ON
            .matcher(span.file().text())
            .region(span.end(), span.file().text().length())
            .lookingAt();
    return isPart
        ? text + " ?"
        : before.endsWith("if(")
            ? "if (" + text + ")"
            : before.endsWith("while(") ? "while (" + text + ")" : text + " ?";
  }

  /**
   * For each position of a run, what its step did: a condition's outcome, the values written, the
   * output, the action or the run error.
   */
  public static IntFunction<List<String>> effectsIn(Execution run) {
    IntFunction<String> outputs = outputsIn(run);
    return position -> effects(run.transitions().get(position), outputs.apply(position));
  }

  /** What each step outputs, or the empty text. In Java, a print's last letter has all its text. */
  public static IntFunction<String> outputsIn(Execution run) {
    Program program = run.initial().program();
    Notation.Printing printing = program.notation().printing();
    List<Transition> steps = run.transitions();
    Map<Integer, String> texts = new HashMap<>();
    for (Channel channel : program.usedChannels()) {
      Track track = new Track.Outputs(channel);
      int[] positions =
          IntStream.range(0, steps.size())
              .filter(at -> steps.get(at).letter(track) != null)
              .toArray();
      List<Value> word =
          Arrays.stream(positions)
              .mapToObj(at -> Objects.requireNonNull(steps.get(at).output()).value())
              .toList();
      List<String> letters =
          printing == null
              ? word.stream().map(Value::toString).toList()
              : printing.prints(channel, word).stream()
                  .flatMap(
                      print ->
                          Stream.concat(
                              Collections.nCopies(print.letters() - 1, "").stream(),
                              Stream.of(Notation.quote(print.text()))))
                  .toList();
      IntStream.range(0, positions.length)
          .forEach(letter -> texts.put(positions[letter], letters.get(letter)));
    }
    return position -> texts.getOrDefault(position, "");
  }

  private static List<String> effects(Transition transition, String printed) {
    if (transition.error() != null) {
      return List.of("run error: " + transition.error().message());
    }
    List<String> effects = new ArrayList<>();
    switch (transition.step().origin().kind()) {
      case BRANCH_TRUE -> effects.add("true");
      case BRANCH_FALSE -> effects.add("false");
      case THROW -> effects.add("throws");
      default -> {}
    }
    effects.addAll(writes(transition));
    if (transition.output() != null && !printed.isEmpty()) {
      effects.add(transition.output().channel() + " gets " + printed);
    }
    if (transition.action() != null && !isInput(transition)) {
      Action action = transition.action();
      effects.add(
          action.name().equals(Action.DECLASSIFY)
              ? "releases " + action.value()
              : "action " + action);
    }
    return effects;
  }

  /** The variables that a step only loads, as when a statement of Java takes several steps. */
  public static List<String> reads(Transition transition) {
    Program program = transition.before().program();
    return new Footprint(program, transition.step())
        .reads.stream()
            .mapToObj(program::cell)
            .filter(
                cell ->
                    cell.variable().role() == Variable.Role.GLOBAL
                        && !cell.variable().isArray()
                        && program.notation().of(cell).extent() == Notation.Extent.WHOLE)
            .map(cell -> "reads " + value(cell, transition.before()))
            .toList();
  }

  /** The part of {@link #effects} that is the values written. */
  public static List<String> writes(Transition transition) {
    List<String> all =
        QueueText.spell(written(transition), transition.after(), cell -> write(transition, cell))
            .stream()
            .distinct()
            .toList();
    List<String> writes = new ArrayList<>(all.subList(0, Math.min(all.size(), MOST_CHANGES)));
    if (all.size() > MOST_CHANGES) {
      writes.add((all.size() - MOST_CHANGES) + " more");
    }
    return writes;
  }

  private static String write(Transition transition, Cell cell) {
    Notation notation = transition.before().program().notation();
    Notation.Alias alias = notation.of(cell);
    Value value = transition.after().value(cell);
    boolean stays =
        value.equals(transition.before().value(cell))
            && transition.step().input() == null
            && !isInput(transition)
            && cell.variable().level() == Variable.Level.PUBLIC;
    return alias.name()
        + switch (alias.extent()) {
          case WHOLE -> (stays ? " stays " : " = ") + notation.spell(cell, value);
          case ELEMENT -> " gets " + notation.spell(cell, value);
          case INTERNAL, NOTHING -> " changes";
        };
  }

  /**
   * The variables that a user has a name for and the step changed, and a plain target that kept its
   * value.
   */
  public static List<Cell> written(Transition transition) {
    Set<Cell> cells = new LinkedHashSet<>(transition.changes());
    for (Effect effect : transition.step().effects()) {
      Place target = Effects.targetOf(effect);
      if (target != null && (target.index() == null || target.index() instanceof Expr.Constant)) {
        cells.addAll(target.possibleCells());
      }
    }
    return cells.stream().filter(transition.before().program().notation()::isNamed).toList();
  }

  /** Whether the step's action is a public input, even one whose value was chosen at the start. */
  public static boolean isInput(Transition transition) {
    Action action = transition.action();
    return action != null
        && (transition.step().input() != null || (action.value() != null && !action.released()));
  }

  /** Whether the step gives an {@code input} its value. Its text is only the variable's name. */
  public static boolean isDeclaredInput(Step step) {
    Span span = step.origin().span();
    return step.acts()
        && !span.text().contains(" ")
        && step.effects().stream()
            .map(Effects::targetOf)
            .anyMatch(target -> target != null && target.variable().span().equals(span));
  }

  public static String oneLine(Span span) {
    return span.oneLine(LONGEST_STATEMENT);
  }
}
