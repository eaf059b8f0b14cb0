package dev.hyna.check.secrecy;

import dev.hyna.check.Leak;
import dev.hyna.check.Property;
import dev.hyna.check.Violation;
import dev.hyna.check.view.Fractions;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.policy.Clock;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Notation;
import dev.hyna.program.Value;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Checks that the runs of a distinction show its view, and puts it into words. */
final class DistinctionText {
  private static final int MOST_EVENTS = 4;
  private static final int MOST_PARTS = 4;
  private static final String UNFINISHED = "...";

  /** A fraction with a longer denominator is shown rounded. */
  private static final int MOST_BITS = 40;

  private final Distinction distinction;
  private final ViewedProgram viewed;
  private final List<ViewEvent> view;
  private final List<Distinction.Side> sides;
  private final List<Execution> runs = new ArrayList<>();

  /** For each run, the first event past the view that is no tick; null if there is none. */
  private final List<Viewer.@Nullable Sighting> sightings = new ArrayList<>();

  private DistinctionText(Distinction distinction, ViewedProgram viewed) {
    this.distinction = distinction;
    this.viewed = viewed;
    this.view = distinction.view();
    this.sides = List.of(distinction.p(), distinction.q());
  }

  /** The runs are those of the two secrets, and show the view. */
  static Violation violation(Distinction distinction, ViewedProgram viewed, List<Run> runs) {
    DistinctionText text = new DistinctionText(distinction, viewed);
    runs.forEach(text::replay);
    return text.violation();
  }

  private void replay(Run run) {
    Execution execution =
        Objects.requireNonNull(
            new Interpreter(viewed.program()).replay(run), "the replay of a witness");
    List<Viewer.Sighting> seen = viewed.viewer().view(execution, viewed.counting());
    if (!seen.stream().limit(view.size()).map(Viewer.Sighting::event).toList().equals(view)) {
      throw new IllegalStateException("a witness does not show its view");
    }
    runs.add(execution);
    sightings.add(
        seen.stream()
            .skip(view.size())
            .filter(sighting -> !(sighting.event() instanceof ViewEvent.Tick))
            .findFirst()
            .orElse(null));
  }

  private Violation violation() {
    Viewer viewer = viewed.viewer();
    Hypernode node = viewer.policy().initial();
    List<Action> history = new ArrayList<>();
    for (ViewEvent event : view) {
      node = viewer.after(node, event);
      if (event instanceof ViewEvent.Acted acted) {
        history.add(acted.action());
      }
    }
    return new Violation(
        Property.of(viewer.policy(), node, viewer.partIn(node)),
        history,
        Action.END,
        Violation.pair(runs.get(0).run(), runs.get(1).run()),
        leak());
  }

  private Leak leak() {
    List<Integer> positions =
        sightings.stream().map(sighting -> sighting == null ? -1 : sighting.position()).toList();
    int showing = distinction.q().least().compareTo(distinction.p().most()) > 0 ? 1 : 0;
    int position = positions.get(showing);
    SecretUse use = SecretUse.in(runs.get(showing), position, sides.get(1 - showing).secret());
    if (use == null) {
      use =
          SecretUse.in(
              runs.get(1 - showing), positions.get(1 - showing), sides.get(showing).secret());
    }
    Span shows =
        position < 0 ? null : runs.get(showing).transitions().get(position).step().origin().span();
    Span source = use == null ? declaration() : use.step().origin().span();
    boolean steers = use != null && use.steers();
    boolean control = distinction.event() instanceof ViewEvent.Executed;
    // Under `@control` the branch itself is the leak, and so it is where only the end shows it.
    Span sink =
        shows == null || (steers && (control || distinction.event() instanceof ViewEvent.Finished))
            ? source
            : shows;
    List<Label> flow = new ArrayList<>();
    if (source != null && (steers || !source.equals(sink))) {
      flow.add(new Label(source, secretName() + (steers ? " decides this" : " enters here")));
    }
    if (sink != null && !(steers && sink.equals(source))) {
      flow.add(
          new Label(
              sink,
              control
                  ? secretName() + " picks the element"
                  : (flow.isEmpty() ? secretName() : "it") + " shows here"));
    }
    return new Leak(
        control ? controlMessage(steers) : message(),
        source,
        sink,
        flow,
        observations(),
        help(steers),
        positions,
        new Leak.Chances(
            view.stream().map(ViewEvent::toString).toList(),
            distinction.event().toString(),
            sides.stream().map(side -> side.secret().parts()).toList(),
            sides.stream().map(this::exactChance).toList()));
  }

  private @Nullable Span declaration() {
    Map<Cell, Value> others = distinction.q().secret().initial();
    return distinction.p().secret().initial().entrySet().stream()
        .filter(entry -> !entry.getValue().equals(others.get(entry.getKey())))
        .map(entry -> entry.getKey().variable().span())
        .findFirst()
        .orElse(null);
  }

  private String secretName() {
    return ("the secret "
            + String.join(", ", differingParts().stream().map(name -> "`" + name + "`").toList()))
        .strip();
  }

  private String controlMessage(boolean steers) {
    return secretName()
        + (steers ? " decides which statement runs" : " decides which array element is used");
  }

  private String message() {
    String event = describe(distinction.event());

    if (isMerelyLater()) {
      return seenSoFar()
          + describe(Objects.requireNonNull(sightings.get(0)).event())
          + " after "
          + steps(0)
          + " if "
          + secret(0)
          + ", and after "
          + steps(1)
          + " if "
          + secret(1);
    }
    long ticks = view.stream().filter(ViewEvent.Tick.class::isInstance).count();
    String claim = seenSoFar() + (ticks > 0 ? "at step " + ticks + ", " : "") + event;
    if (isCertain()) {
      return claim
          + (weighs() ? " if " : " in some runs if ")
          + secret(0)
          + ", and never if "
          + secret(1);
    }
    return claim
        + " in "
        + share(distinction.p())
        + (distinction.p().least().equals(BigFraction.ONE) ? " runs" : " of runs")
        + " if "
        + secret(0)
        + ", and in "
        + share(distinction.q())
        + " if "
        + secret(1);
  }

  private boolean isCertain() {
    return distinction.p().least().equals(BigFraction.ONE) && distinction.q().most().signum() == 0;
  }

  /** Whether both secrets surely show the same event, and only its step differs. */
  private boolean isMerelyLater() {
    Viewer.Sighting p = sightings.get(0);
    Viewer.Sighting q = sightings.get(1);
    return isCertain()
        && view.contains(new ViewEvent.Tick())
        && p != null
        && q != null
        && p.event().withoutRelease().equals(q.event().withoutRelease());
  }

  /** The view so far, short of ticks and of the values with which a node begins. */
  private String seenSoFar() {
    List<String> events = new ArrayList<>();
    boolean hasBegun = true;
    for (int i = 0; i < view.size(); i++) {
      ViewEvent event = view.get(i);
      if (event instanceof ViewEvent.Printed printed) {
        String text = printed(view.subList(0, i), printed);
        if (!text.endsWith(UNFINISHED)) {
          events.add("`" + printed.channel() + ": " + text + "`");
        }
      } else if (event instanceof ViewEvent.Acted acted) {
        Action input = acted.input();
        events.add("`" + (input == null ? acted : input + " = " + acted.action().value()) + "`");
      } else if (event instanceof ViewEvent.Shown && !hasBegun) {
        events.add("`" + event + "`");
      }
      hasBegun =
          event instanceof ViewEvent.Acted
              || (hasBegun
                  && (event instanceof ViewEvent.Tick || event instanceof ViewEvent.Executed));
    }
    boolean alike = events.size() > 2 && Set.copyOf(events).size() == 1;
    int skipped = Math.max(0, events.size() - MOST_EVENTS);
    String seen =
        alike
            ? events.size() + " times " + events.get(0)
            : (skipped > 0 ? skipped + " events and " : "")
                + String.join(", ", events.subList(skipped, events.size()));
    return events.isEmpty() ? "" : "after " + seen + ", ";
  }

  /** The letter, or in Java the print that it belongs to, as far as that has got. */
  private String printed(List<ViewEvent> earlier, ViewEvent.Printed last) {
    Notation.Printing printing = viewed.program().notation().printing();
    if (printing == null) {
      return last.value().toString();
    }
    List<Value> word = new ArrayList<>();
    for (ViewEvent event : earlier) {
      if (event instanceof ViewEvent.Printed printed && printed.channel().equals(last.channel())) {
        word.add(printed.value());
      }
    }
    word.add(last.value());
    List<Notation.Print> prints = printing.prints(last.channel(), word);
    boolean isWhole = prints.stream().mapToInt(Notation.Print::letters).sum() == word.size();
    return Notation.quote(prints.get(prints.size() - 1).text()) + (isWhole ? "" : UNFINISHED);
  }

  private String describe(ViewEvent event) {
    if (event instanceof ViewEvent.Printed printed) {
      boolean first = view.stream().noneMatch(ViewEvent.Printed.class::isInstance);
      return "`"
          + printed.channel()
          + (first ? "` begins with " : "` shows ")
          + printed(view, printed);
    } else if (event instanceof ViewEvent.Shown shown) {
      return describe(shown);
    } else if (event instanceof ViewEvent.Acted acted) {
      return "the action `" + acted.action() + "` comes";
    } else if (event instanceof ViewEvent.Executed executed) {
      return "line "
          + executed.line()
          + (executed.indexes().isEmpty()
              ? " runs"
              : " uses index "
                  + executed.indexes().stream()
                      .map(Object::toString)
                      .collect(Collectors.joining(", then ")));
    }
    return event instanceof ViewEvent.Tick
        ? "the program takes another step"
        : "the program finishes";
  }

  /** Names the variables that changed, or all where a node has just begun. */
  private String describe(ViewEvent.Shown shown) {
    ViewEvent.Shown before = null;
    for (ViewEvent event : view) {
      before = event instanceof ViewEvent.Shown earlier ? earlier : before;
    }
    List<String> changes = new ArrayList<>();
    boolean comparable =
        before != null
            && before.cells().equals(shown.cells())
            && !(view.get(view.size() - 1) instanceof ViewEvent.Acted)
            && !before.equals(shown);
    for (int i = 0; i < shown.cells().size() && changes.size() < MOST_PARTS; i++) {
      if (before == null || !comparable || !before.values().get(i).equals(shown.values().get(i))) {
        changes.add(
            "`"
                + shown.cells().get(i)
                + (comparable ? "` becomes " : "` is ")
                + viewed.program().notation().spell(shown.cells().get(i), shown.values().get(i)));
      }
    }
    return String.join(" and ", changes);
  }

  /** None where the message says it all, and no table of a schedule needs the runs' names. */
  private List<String> observations() {
    boolean isSaid =
        isMerelyLater()
            && !(distinction.event() instanceof ViewEvent.Executed)
            && viewed.program().threads().size() == 1;
    return isSaid ? List.of() : List.of(observation(0), observation(1));
  }

  private String observation(int side) {
    Viewer.Sighting sighting = sightings.get(side);
    World last = runs.get(side).last();
    boolean timed = viewed.viewer().clock() != Clock.NONE;
    String what =
        sighting != null
            ? describe(sighting.event()) + (timed ? " at step " + stepCount(side) : "")
            : last.crashed()
                ? "a run error stops the program"
                : new Interpreter(viewed.program()).enabled(last).isEmpty()
                    ? "the program waits for ever"
                    : timed
                        ? "nothing more has shown after " + steps(side)
                        : "the program goes on for ever and shows nothing more";
    return "With " + secret(side, " = ", ", ") + " (run " + "pq".charAt(side) + "), " + what + ".";
  }

  private long stepCount(int side) {
    Viewer.Sighting sighting = sightings.get(side);
    return runs.get(side).transitions().stream()
        .limit(sighting == null ? Long.MAX_VALUE : sighting.position() + 1L)
        .filter(transition -> viewed.counting().counts(transition.step()))
        .count();
  }

  private String steps(int side) {
    return stepCount(side) + (stepCount(side) == 1 ? " step" : " steps");
  }

  /** The parts of one side's secret, in the user's terms. */
  private Map<String, String> parts(int side) {
    Notation notation = viewed.program().notation();
    SecretValue secret = sides.get(side).secret();
    Map<String, String> others = new LinkedHashMap<>(secret.parts());
    Map<String, String> parts = new LinkedHashMap<>();
    secret
        .initial()
        .forEach(
            (cell, value) -> {
              others.remove(cell.toString());
              parts.put(notation.name(cell), notation.spell(cell, value));
            });
    parts.putAll(others);
    return parts;
  }

  private List<String> differingParts() {
    Map<String, String> p = parts(0);
    Map<String, String> q = parts(1);
    return p.keySet().stream()
        .filter(name -> !Objects.equals(p.get(name), q.get(name)))
        .limit(MOST_PARTS)
        .toList();
  }

  private String secret(int side) {
    return secret(side, " is ", " and ");
  }

  private String secret(int side, String verb, String separator) {
    Map<String, String> parts = parts(side);
    return differingParts().stream()
        .map(name -> "`" + name + "`" + verb + parts.get(name))
        .collect(Collectors.joining(separator));
  }

  private boolean weighs() {
    return viewed.viewer().definition().needsOdds();
  }

  private String exactChance(Distinction.Side side) {
    if (!weighs()) {
      return side.most().signum() == 0 ? "0" : "possible";
    }
    return Fractions.exact(side.least())
        + (side.least().equals(side.most()) ? "" : ".." + Fractions.exact(side.most()));
  }

  private String share(Distinction.Side side) {
    if (side.most().signum() == 0 || side.least().equals(BigFraction.ONE)) {
      return side.most().signum() == 0 ? "none" : "all";
    }
    if (side.least().equals(side.most())
        && side.least().getDenominator().bitLength() <= MOST_BITS) {
      return Fractions.exact(side.least());
    }
    int digits = 2;
    while (digits < 30 && overlapRounded(digits)) {
      digits++;
    }
    String least = Fractions.percent(side.least(), digits, RoundingMode.FLOOR);
    String most = Fractions.percent(side.most(), digits, RoundingMode.CEILING);
    return side.least().equals(side.most())
        ? "about " + Fractions.percent(side.least(), digits, RoundingMode.HALF_EVEN)
        : least + " to " + most;
  }

  private boolean overlapRounded(int digits) {
    List<Distinction.Side> sorted =
        sides.stream().sorted(Comparator.comparing(Distinction.Side::least)).toList();
    return Fractions.rounded(sorted.get(0).most(), digits, RoundingMode.CEILING)
            .compareTo(Fractions.rounded(sorted.get(1).least(), digits, RoundingMode.FLOOR))
        >= 0;
  }

  private String help(boolean steers) {
    if (distinction.event() instanceof ViewEvent.Executed) {
      return steers
          ? "compute both results and pick one with `?:`, so that every secret runs the same statements"
          : "touch every element, and keep the one that is wanted with `?:`";
    } else if (!steers) {
      return "keep the secret out of what is shown, hide it under a fresh uniform mask, or release it with `declassify`";
    } else if (sightings.contains(null)) {
      return "do not let the secret decide whether the program goes on, or release the test with `declassify`";
    } else if (view.contains(new ViewEvent.Tick())) {
      return "make every secret take the same number of steps: pad the shorter branch, or loop a fixed number of times";
    }
    return distinction.q().most().signum() > 0 && viewed.program().threads().size() > 1
        ? "the secret changes who wins a race: make both ways take the same number of steps, or order the threads' public steps"
        : "show the same in both branches, or release the test with `declassify`";
  }
}
