package dev.hyna.policy;

import dev.hyna.program.Action;
import dev.hyna.program.Channel;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hypernode automaton. Its first node is the initial one.
 *
 * @param span null in the default policy
 */
public record PolicyAutomaton(
    String name, boolean actionsDeterministic, List<Hypernode> nodes, @Nullable Span span) {
  public PolicyAutomaton {
    nodes = List.copyOf(nodes);
  }

  /** Noninterference of every public variable and used channel, with deterministic actions. */
  public static PolicyAutomaton defaultFor(Program program) {
    List<Part> parts = new ArrayList<>();
    for (Track track : observable(program)) {
      boolean excused = track.equals(new Track.Outputs(Channel.UNCAUGHT));
      parts.add(
          Part.of(
              new Formula.Determinism(
                  excused ? Formula.Form.OD : Formula.Form.NONINTERFERENCE, track),
              (excused ? "od(" : "noninterference(") + track + ")",
              null));
    }
    return new PolicyAutomaton(
        "default", true, List.of(new Hypernode(0, "main", parts, List.of(), null)), null);
  }

  /** The policy that demands this of every track, and nothing of the actions. */
  public static PolicyAutomaton demanding(Formula.Form form, List<? extends Track> tracks) {
    List<Part> parts =
        tracks.stream()
            .map(track -> Part.of(new Formula.Determinism(form, track), track.toString(), null))
            .toList();
    return new PolicyAutomaton(
        "variant", false, List.of(new Hypernode(0, "main", parts, List.of(), null)), null);
  }

  /** Each element of each public global, then each public channel that is output to. */
  public static List<Track> observable(Program program) {
    List<Track> tracks = new ArrayList<>();
    for (Variable variable : program.globals()) {
      if (variable.level() == Variable.Level.PUBLIC) {
        variable.cells().forEach(cell -> tracks.add(Track.of(cell)));
      }
    }
    program.usedChannels().stream()
        .filter(Channel::isPublic)
        .forEach(channel -> tracks.add(new Track.Outputs(channel)));
    return tracks;
  }

  /**
   * Whether the user wrote its nodes. The default policy, a named one and one from RIFL have a node
   * that nobody sees.
   */
  public boolean isWritten() {
    return initial().span() != null && !initial().span().equals(span);
  }

  /** This policy as it is checked for one level as the observer. */
  public PolicyAutomaton at(String level) {
    return new PolicyAutomaton(name + "@" + level, actionsDeterministic, nodes, span);
  }

  /** The level that {@link #at} gave it, or else the empty text. */
  public String level() {
    return name.replaceFirst("[^@]*@?", "");
  }

  /** The named definition that it stands for, if any. */
  public @Nullable Definition definition() {
    return isWritten() ? null : Definition.named(name.replaceFirst("@.*", ""));
  }

  public Hypernode initial() {
    return nodes.get(0);
  }

  public Hypernode next(Hypernode node, Action action) {
    Hypernode.Edge edge = node.edgeFor(action);
    return edge == null ? node : nodes.get(edge.target());
  }

  /** The node in force after these actions. */
  public Hypernode after(List<Action> actions) {
    Hypernode node = initial();
    for (Action action : actions) {
      node = next(node, action);
    }
    return node;
  }

  /** The same nodes and transitions with other parts, and without the actions rule. */
  public PolicyAutomaton demanding(Function<Hypernode, List<Part>> parts) {
    List<Hypernode> others =
        nodes.stream()
            .map(
                node ->
                    new Hypernode(
                        node.index(), node.name(), parts.apply(node), node.edges(), node.span()))
            .toList();
    return new PolicyAutomaton(name, false, others, span);
  }

  /** The parts of all nodes. */
  public Stream<Part> parts() {
    return nodes.stream().flatMap(node -> node.parts().stream());
  }

  /** Whether its verdict can change if a statement that does nothing is dropped. */
  public boolean countsSteps() {
    return parts()
        .anyMatch(part -> part.secrecy() != null && part.secrecy().definition().comparesViews());
  }

  /**
   * Whether it asks for nothing but the built-ins {@code possibilistic} and {@code probabilistic}.
   */
  public boolean comparesOnlyViews() {
    return countsSteps()
        && !actionsDeterministic
        && parts()
            .allMatch(
                part -> part.secrecy() != null && part.secrecy().definition().comparesViews());
  }

  /** Every track that some node reads. */
  public List<Track> tracks() {
    return parts().flatMap(part -> part.formula().tracks().stream()).distinct().toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
