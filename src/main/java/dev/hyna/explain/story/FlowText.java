package dev.hyna.explain.story;

import dev.hyna.explain.Wording;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.FlowPath;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Notation;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says what each statement of a flow does with the secret, as in "`t` is computed from `h`". It
 * leaves out what the user has no name for, and the rounds of a loop after the first.
 */
final class FlowText {
  /** What one statement does, and where to point at it. */
  record Line(Event event, Span span, String text) {}

  private static final String EXCEPTION = "the exception that this throws";

  private final Phrases phrases;
  private final Program program;
  private final List<Line> lines = new ArrayList<>();
  private @Nullable String last;

  /** What has the secret by now, and whether that is an exact copy of the name before it. */
  private String carrier;

  private boolean copied = true;

  /** The name that the secret was last written to. */
  private String holder;

  /**
   * The test that the secret has steered last: how to refer to it, its place, and what steered it.
   */
  private String test = "the test";

  private @Nullable Span tested;
  private String steering = "";

  /** Whether that test has chosen a value that has no name, and is yet to get one. */
  private boolean isSteered;

  /**
   * @param isInBoth whether both runs make their difference at the statement that the path ends in
   */
  FlowText(Phrases phrases, Program program, FlowPath path, boolean isInBoth) {
    this.phrases = phrases;
    this.program = program;
    carrier = phrases.name(path.first());
    holder = carrier;
    List<FlowPath.Link> links = withoutRounds(path.links());
    for (int i = 1; i < links.size(); i++) {
      FlowPath.Link link = links.get(i);
      // What a test decides, it also decides through the tests that are nested in it.
      boolean isNested =
          link.via() == FlowPath.Via.BRANCH
              && link.event().kind == Event.Kind.BRANCH
              && i + 1 < links.size();
      if (!isNested) {
        add(isInBoth && i + 1 == links.size() ? asValue(link) : link, path.first().span);
      }
    }
  }

  /** A test cannot decide whether a statement runs that both runs reach, only what it does. */
  private FlowPath.Link asValue(FlowPath.Link link) {
    isSteered |= link.via() == FlowPath.Via.BRANCH;
    return link.via() == FlowPath.Via.BRANCH
        ? new FlowPath.Link(link.event(), FlowPath.Via.VALUE)
        : link;
  }

  List<Line> lines() {
    return lines;
  }

  /** The words for the last link; null if the flow ends where it begins. */
  @Nullable String last() {
    return last;
  }

  /** Where the flow comes back to a statement and a cell, what lies between adds nothing. */
  private List<FlowPath.Link> withoutRounds(List<FlowPath.Link> links) {
    Map<List<Object>, Integer> latest = new HashMap<>();
    for (int i = 0; i < links.size(); i++) {
      latest.put(place(links.get(i).event()), i);
    }
    List<FlowPath.Link> kept = new ArrayList<>();
    for (int i = 0; i < links.size(); i++) {
      FlowPath.Link first = links.get(i);
      i = latest.getOrDefault(place(first.event()), i);
      kept.add(new FlowPath.Link(links.get(i).event(), first.via()));
    }
    return kept;
  }

  /** A variable without a name is a place of its own each time. */
  private List<Object> place(Event event) {
    Cell cell = event.cell;
    return cell != null && phrases.isNamed(cell)
        ? List.of(event.span, cell.toString())
        : List.of(event);
  }

  private void add(FlowPath.Link link, Span source) {
    Event event = link.event();
    Notation.Alias target = event.cell == null ? Notation.Alias.NONE : phrases.alias(event.cell);
    String name = Wording.code(target.name());
    boolean isNamed = target.extent() != Notation.Extent.NOTHING;
    boolean movesInside =
        isNamed
            && target.extent() != Notation.Extent.WHOLE
            && name.equals(holder)
            && link.via() == FlowPath.Via.VALUE;
    copied &= event.copies;
    last = words(link, target);
    Span span = spanOf(event);
    boolean isSaid =
        link.via() == FlowPath.Via.BRANCH
            && lines.stream().anyMatch(line -> line.span().equals(span));
    if ((isNamed || event.cell == null) && !movesInside && !isSaid && !span.equals(source)) {
      lines.removeIf(line -> line.span().equals(span));
      lines.add(new Line(event, span, last));
    }
    if (event.kind == Event.Kind.BRANCH && span.equals(source)) {
      // The source's label stands there, so no test has been pointed out.
      test = carrier;
    }
    if (isNamed) {
      holder = name;
      carrier = target.extent() == Notation.Extent.ELEMENT ? "a value from " + name : name;
      copied = target.extent() != Notation.Extent.INTERNAL;
    }
    isSteered = !isNamed && event.cell != null && (isSteered || link.via() == FlowPath.Via.BRANCH);
  }

  /** A constructor or accessor that Java writes for a record has only a name for its text. */
  private static Span spanOf(Event event) {
    Origin.Call call = event.step == null ? null : event.step.origin().call();
    return call != null && event.kind == Event.Kind.ASSIGNMENT && event.span.text().matches("\\w+")
        ? call.span()
        : event.span;
  }

  private String words(FlowPath.Link link, Notation.Alias alias) {
    Event event = link.event();
    boolean isPart =
        alias.extent() == Notation.Extent.ELEMENT || alias.extent() == Notation.Extent.INTERNAL;
    String target =
        alias.extent() == Notation.Extent.NOTHING ? "a value" : Wording.code(alias.name());
    boolean returns = event.span.text().startsWith("return") && alias.name().endsWith(")");
    boolean throwsIt =
        event.span.text().startsWith("throw")
            || (event.step != null
                && event.step.effects().stream()
                    .anyMatch(
                        effect ->
                            effect instanceof Effect.Output output
                                && output.channel().equals(Channel.UNCAUGHT)));
    String happens =
        switch (event.kind) {
          case START, ASSIGNMENT ->
              returns ? "this is returned" : target + (isPart ? " changes" : " is written");
          case READ -> target + " is read";
          case OUTPUT -> throwsIt ? "this throws" : "this output happens";
          case ACTION -> "this action happens";
          case BRANCH -> "this test is reached";
          case WAIT -> "this wait is reached";
          case CRASH -> "this step is reached";
        };
    String decides = (event.span.equals(tested) ? steering : test) + " decides ";
    if (isSteered && link.via() == FlowPath.Via.VALUE && event.kind != Event.Kind.BRANCH) {
      return decides
          + "what "
          + (event.kind == Event.Kind.OUTPUT
              ? "this output shows"
              : event.cell == null ? "happens here" : target + " gets");
    }
    return switch (link.via()) {
      case BRANCH -> decides + "whether " + happens;
      case WAIT -> "the wait decides when " + happens;
      case INDEX -> carrier + (isPart ? " picks a place in " + target : " picks the array element");
      case VALUE ->
          switch (event.kind) {
            case OUTPUT -> carrier + " goes into " + (throwsIt ? EXCEPTION : "this output");
            case BRANCH -> steers(event);
            case WAIT -> carrier + " steers this wait";
            case CRASH -> carrier + " makes this step fail";
            case START, READ, ASSIGNMENT, ACTION ->
                isPart
                    ? carrier + " goes into " + (throwsIt ? EXCEPTION : target)
                    : returns
                        ? carrier + (copied ? " is returned" : " goes into the result")
                        : copied
                            ? carrier + " is copied into " + target
                            : target
                                + (target.equals(carrier)
                                    ? " is updated"
                                    : " is computed from " + carrier);
          };
    };
  }

  private String steers(Event branch) {
    Step step = Objects.requireNonNull(branch.step);
    boolean mayThrow =
        program.threads().get(step.thread()).stepsFrom(step.from()).stream()
            .anyMatch(way -> way.origin().kind() == Origin.Kind.THROW);
    steering = carrier;
    tested = branch.span;
    test = mayThrow ? "that" : "the test";
    return carrier + (mayThrow ? " decides whether this throws" : " steers this test");
  }
}
