package dev.hyna.check.secrecy;

import dev.hyna.check.view.ChainState;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.kripke.Run;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds short runs that show given events under a given secret. */
final class WitnessRuns {
  /** How far a run is followed past the difference, to tell how it goes on. */
  private static final int LOOKAHEAD = 2000;

  /** A path, by its last state and the number of events that it has shown. */
  private static final class Path {
    final ChainState state;
    final int shown;
    final @Nullable Path before;

    Path(ChainState state, int shown, @Nullable Path before) {
      this.state = state;
      this.shown = shown;
      this.before = before;
    }
  }

  private final ViewChain chain;

  WitnessRuns(ViewChain chain) {
    this.chain = chain;
  }

  /**
   * A run for each of the two secrets. Both show the view, and that of the secret which favours the
   * event goes on to show the event.
   */
  List<Run> of(Distinction distinction) {
    boolean turned = distinction.q().least().compareTo(distinction.p().most()) > 0;
    return List.of(
        showing(
            distinction.p().secret(),
            distinction.view(),
            turned ? distinction.rival() : distinction.event()),
        showing(
            distinction.q().secret(),
            distinction.view(),
            turned ? distinction.event() : distinction.rival()));
  }

  /**
   * A run that shows the view and then the event. If that is a tick, the run goes on to the next
   * other event; if it is null, the run goes on in silence.
   */
  private Run showing(SecretValue secret, List<ViewEvent> view, @Nullable ViewEvent next) {
    int length = view.size() + (next == null ? 0 : 1);
    Path path =
        Objects.requireNonNull(
            search(
                new Path(chain.start(secret), 0, null),
                (shown, event) ->
                    shown < view.size()
                        ? event.equals(view.get(shown))
                        : event.withoutRelease().equals(next),
                end -> end.shown == length,
                Integer.MAX_VALUE),
            "a run for a view that has a chance");
    if (next == null) {
      path = inSilence(path);
    } else if (next instanceof ViewEvent.Tick) {
      Predicate<Path> shows = end -> end.state.event() != null && !next.equals(end.state.event());
      path =
          Objects.requireNonNullElse(search(path, (shown, event) -> true, shows, LOOKAHEAD), path);
    }
    Deque<ChainState> states = new ArrayDeque<>();
    for (Path at = path; at != null; at = at.before) {
      states.push(at.state);
    }
    return chain.run(secret, List.copyOf(states));
  }

  /** Follows silent steps until there is none, or until they lead back. */
  private Path inSilence(Path from) {
    Set<ChainState> seen = new HashSet<>();
    Path path = from;
    while (seen.add(path.state) && seen.size() < LOOKAHEAD && !chain.edges(path.state).isEmpty()) {
      List<ChainState.Edge> edges = chain.edges(path.state);
      ChainState.Edge onward =
          edges.stream()
              .filter(edge -> !seen.contains(edge.target()))
              .findFirst()
              .orElse(edges.get(0));
      path = new Path(onward.target(), path.shown, path);
    }
    return path;
  }

  /** Depth first, with the first thread first, so that a run switches threads seldom. */
  private @Nullable Path search(
      Path from, BiPredicate<Integer, ViewEvent> allowed, Predicate<Path> goal, int limit) {
    Deque<Path> pending = new ArrayDeque<>(List.of(from));
    Set<List<Object>> seen = new HashSet<>();
    while (!pending.isEmpty() && seen.size() < limit) {
      chain.budget().spend(5);
      Path path = pending.pop();
      ViewEvent event = path.state.event();
      if (goal.test(path)) {
        return path;
      } else if (!seen.add(List.of(path.state, path.shown))) {
        continue;
      } else if (event != null) {
        if (allowed.test(path.shown, event)) {
          pending.push(new Path(chain.shown(path.state), path.shown + 1, path));
        }
        continue;
      }
      // Steps that show something are tried before silent ones, which keeps the run short.
      List<ChainState.Edge> edges = new ArrayList<>(chain.edges(path.state));
      edges.sort(Comparator.comparing(edge -> edge.target().event() == null));
      Collections.reverse(edges);
      edges.forEach(edge -> pending.push(new Path(edge.target(), path.shown, path)));
    }
    return null;
  }
}
