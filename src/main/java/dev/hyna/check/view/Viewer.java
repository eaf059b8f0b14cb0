package dev.hyna.check.view;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Clock;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The observer of one built-in under one policy: which events each step shows in each node. */
public final class Viewer {
  /**
   * What is seen in one node.
   *
   * @param part the first part that asks for the built-in there; null if the node demands nothing
   */
  private record Sight(@Nullable Part part, List<Cell> cells, Set<Channel> channels, Clock clock) {}

  private final PolicyAutomaton policy;
  private final Definition definition;
  private final List<Sight> sights = new ArrayList<>();

  public Viewer(PolicyAutomaton policy, Definition definition) {
    this.policy = policy;
    this.definition = definition;
    policy.nodes().forEach(node -> sights.add(sightIn(node)));
  }

  /** The observer of {@code policy NAME;}. */
  public static Viewer of(Definition definition, Program program) {
    return new Viewer(definition.policy(program, null), definition);
  }

  private Sight sightIn(Hypernode node) {
    Part first = null;
    Set<Cell> cells = new LinkedHashSet<>();
    Set<Channel> channels = new HashSet<>();
    Clock clock = Clock.NONE;
    for (Part part : node.parts()) {
      Formula.Secrecy secrecy = part.secrecy();
      if (secrecy != null && secrecy.definition() == definition) {
        first = first == null ? part : first;
        clock = Collections.max(List.of(clock, secrecy.clock()));
        for (Track track : secrecy.tracks()) {
          if (track instanceof Track.Cells variables) {
            cells.addAll(variables.cells());
          } else {
            channels.add(((Track.Outputs) track).channel());
          }
        }
      }
    }
    return new Sight(first, List.copyOf(cells), channels, clock);
  }

  public PolicyAutomaton policy() {
    return policy;
  }

  public Definition definition() {
    return definition;
  }

  /** The part that a difference in this node breaks; null if the node allows any. */
  public @Nullable Part partIn(Hypernode node) {
    return sights.get(node.index()).part();
  }

  /** The {@link Cell#index} of each cell that is seen in some node. */
  public BitSet cells() {
    BitSet cells = new BitSet();
    sights.forEach(sight -> sight.cells().forEach(cell -> cells.set(cell.index())));
    return cells;
  }

  /** The cells that are seen in the initial node. */
  List<Cell> cellsAtFirst() {
    return sights.get(policy.initial().index()).cells();
  }

  /** What is seen in some node. */
  public List<Track> tracks() {
    return policy
        .parts()
        .map(Part::secrecy)
        .filter(secrecy -> secrecy != null && secrecy.definition() == definition)
        .flatMap(secrecy -> secrecy.tracks().stream())
        .distinct()
        .toList();
  }

  /** Whether the channel is seen in some node. */
  public boolean sees(Channel channel) {
    return sights.stream().anyMatch(sight -> sight.channels().contains(channel));
  }

  /** The most that some node sees of each step. */
  public Clock clock() {
    return Collections.max(sights.stream().map(Sight::clock).toList());
  }

  public Hypernode after(Hypernode node, ViewEvent event) {
    return event instanceof ViewEvent.Acted acted ? policy.next(node, acted.action()) : node;
  }

  /** Adds the event with which a node begins. */
  void showValues(Hypernode node, World world, List<ViewEvent> view) {
    List<Cell> cells = sights.get(node.index()).cells();
    if (!cells.isEmpty()) {
      view.add(new ViewEvent.Shown(cells, cells.stream().map(world::value).toList()));
    }
  }

  /** Adds the events of a step that counts, and returns the node that is then in force. */
  Hypernode show(Hypernode node, Transition transition, List<ViewEvent> view) {
    if (transition.error() != null) {
      return node;
    }
    Sight sight = sights.get(node.index());
    Step step = transition.step();
    Action action = transition.action();
    int start = view.size();
    if (sight.clock() != Clock.NONE) {
      view.add(
          sight.clock() == Clock.TIME
              ? new ViewEvent.Tick()
              : new ViewEvent.Executed(
                  step.thread(),
                  step.from(),
                  step.origin().span().line(),
                  Interpreter.indexesIn(transition)));
    }
    if (action != null) {

      // An input under a `where` is picked with the secret and then emitted, so it is as a release.
      ViewEvent acted =
          new ViewEvent.Acted(
              step.read() == null
                  ? new Action(action.name(), action.element(), action.value(), true, action.axes())
                  : action);
      // The observer picks a public input before the step that reads it is seen.
      view.add(acted.input() == null ? view.size() : start, acted);
      Hypernode next = policy.next(node, action);
      showValues(next, transition.after(), view);
      return next;
    }
    Transition.Output output = transition.output();
    if (output != null && sight.channels().contains(output.channel())) {
      view.add(new ViewEvent.Printed(output.channel(), output.value()));
    }
    if (!sight.cells().isEmpty() && !Collections.disjoint(sight.cells(), transition.changes())) {
      showValues(node, transition.after(), view);
    }
    return node;
  }

  /** An event, and the position of the transition that shows it; -1 for the start. */
  public record Sighting(ViewEvent event, int position) {}

  /** The view of a whole run. */
  public List<Sighting> view(Execution run, StepCounting counting) {
    List<Sighting> view = new ArrayList<>();
    List<ViewEvent> events = new ArrayList<>();
    Hypernode node = policy.initial();
    showValues(node, run.initial(), events);
    int last = -1;
    for (int position = -1; position < run.transitions().size(); position++) {
      if (position >= 0 && counting.counts(run.transitions().get(position).step())) {
        node = show(node, run.transitions().get(position), events);
        last = position;
      }
      for (ViewEvent event : events) {
        view.add(new Sighting(event, position));
      }
      events.clear();
    }
    if (run.last().finished()) {
      view.add(new Sighting(new ViewEvent.Finished(), last));
    }
    return view;
  }
}
