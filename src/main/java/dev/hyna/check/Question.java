package dev.hyna.check;

import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an engine is asked.
 *
 * @param program the reduced one, if the options ask for that
 * @param properties those of the policies that the engine handles and no other engine has settled
 */
public record Question(
    Program program,
    List<PolicyAutomaton> policies,
    List<Property> properties,
    CheckOptions options) {
  /** Stands for a {@link Property} in sets and maps, since that holds a whole policy. */
  public record Key(int policy, int node, @Nullable Part part) {}

  /** Asks for all that the policies demand. */
  public Question(Program program, List<PolicyAutomaton> policies, CheckOptions options) {
    this(program, policies, Property.allOf(policies), options);
  }

  public Question about(Program other) {
    return new Question(other, policies, properties, options);
  }

  public Key keyOf(Property property) {
    return keyOf(property.policy(), property.node(), property.part());
  }

  Key keyOf(PolicyAutomaton policy, Hypernode node, @Nullable Part part) {
    return new Key(policies.indexOf(policy), node.index(), part);
  }

  public Scope scope() {
    return options.scope();
  }

  public boolean firstOnly() {
    return options.firstOnly();
  }

  /**
   * The tracks that must be followed. The search that decides the actions rule also notes which
   * tracks never change, so it follows all.
   */
  public List<Track> tracks() {
    Stream<Part> parts =
        properties.stream().anyMatch(Property.Actions.class::isInstance)
            ? policies.stream().flatMap(PolicyAutomaton::parts)
            : properties.stream().map(Property::part);
    return parts.flatMap(part -> part.formula().tracks().stream()).distinct().toList();
  }
}
