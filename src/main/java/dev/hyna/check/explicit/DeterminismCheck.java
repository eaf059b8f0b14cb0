package dev.hyna.check.explicit;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Spelling;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Track;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides a determinism on one slice, without self-composition. It fails exactly when some word can
 * go on with two different letters, or can go on and can also stop where the form forbids that.
 * Until then the slice's subset automaton is a single path, which is walked until it ends or
 * repeats.
 */
public final class DeterminismCheck {
  /** Two segments that break the determinism. For stalling, {@code p} ends in the stalled world. */
  public record Failure(Violation.Difference difference, SegmentPath p, SegmentPath q) {}

  private final WorldGraph graph;
  private final Endings endings;
  private final Budget budget;
  private final Paths paths;
  private final Marks inRegion;
  private final Marks closing;

  /** The worlds on some segment of the slice. */
  private final Marks inSlice;

  private final Marks inSubset;
  private @Nullable Region marked;

  public DeterminismCheck(WorldGraph graph, Endings endings, Budget budget) {
    this.graph = graph;
    this.endings = endings;
    this.budget = budget;
    this.paths = new Paths(graph, budget);
    this.inRegion = new Marks(graph.size());
    this.closing = new Marks(graph.size());
    this.inSlice = new Marks(graph.size());
    this.inSubset = new Marks(graph.size());
  }

  /**
   * Checks the slice of the segments that lead from the region's entries to one of the closing
   * worlds.
   *
   * @param isFinal whether the closer is {@code end}
   * @return null where the determinism holds
   */
  public @Nullable Failure check(
      Formula.Determinism determinism, Region region, IntList closingWorlds, boolean isFinal) {
    markSlice(region, closingWorlds);
    Track track = determinism.track();
    Spelling spelling = graph.spelling(track);
    IntList entries = region.history().entries();
    IntPredicate stopsShort =
        world ->
            closing.has(world)
                && (!isFinal || graph.isWhole() || graph.isHalted(world))
                && determinism.form().forbidsStoppingShort(!isFinal || graph.isFinished(world));
    boolean mayStall =
        isFinal
            && determinism.form() == Formula.Form.NONINTERFERENCE
            && graph.isWhole()
            && !graph.canFinish();
    IntList word = new IntArrayList();
    Continuation next = new Continuation();
    entries
        .intStream()
        .filter(inSlice::has)
        .forEach(world -> next.add(spelling.first(world), world));
    Failure stalling = null;
    Set<IntList> seen = new HashSet<>();
    while (!next.worlds.isEmpty()) {
      if (next.otherLetter != WorldGraph.NONE) {
        return new Failure(
            Violation.Difference.WORDS,
            goingOn(entries, track, word, next.letter),
            goingOn(entries, track, word, next.otherLetter));
      }
      if (next.letter != WorldGraph.NONE) {
        word.add(next.letter);
      }
      IntList subset = Region.sortedSet(next.worlds);
      if (!seen.add(subset)) {
        break;
      }
      IntList worlds = closure(subset, spelling, next);
      if (next.worlds.isEmpty() || next.otherLetter != WorldGraph.NONE) {
        continue;
      }
      if (worlds.intStream().anyMatch(stopsShort)) {
        return new Failure(
            Violation.Difference.WORDS,
            paths.spelling(entries, track, word, stopsShort),
            goingOn(entries, track, word, next.letter));
      }
      if (mayStall && stalling == null && worlds.intStream().anyMatch(endings.stalled(track))) {
        // Two complete segments that differ explain more, so the walk goes on to look for them.
        stalling =
            new Failure(
                Violation.Difference.STALLING,
                paths.spelling(entries, track, word, endings.stalled(track)),
                goingOn(entries, track, word, next.letter));
      }
    }
    return stalling;
  }

  /**
   * The letters that can come next, of which two are enough to know, and the worlds that they lead
   * to.
   */
  private static final class Continuation {
    final IntList worlds = new IntArrayList();
    int letter = WorldGraph.NONE;
    int otherLetter = WorldGraph.NONE;

    void add(int spelled, int world) {
      if (worlds.isEmpty()) {
        letter = spelled;
      } else if (spelled != letter && otherLetter == WorldGraph.NONE) {
        otherLetter = spelled;
      }
      worlds.add(world);
    }
  }

  /** The worlds reached without another letter. Refills {@code next} with what leaves them. */
  private IntList closure(IntList subset, Spelling spelling, Continuation next) {
    next.worlds.clear();
    inSubset.clear();
    IntList worlds = new IntArrayList(subset);
    subset.forEach((int world) -> inSubset.add(world));
    for (int i = 0; i < worlds.size(); i++) {
      int world = worlds.getInt(i);
      budget.spend(1 + graph.firstEdge(world + 1) - graph.firstEdge(world));
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        int target = graph.target(edge);
        if (graph.acts(edge) || !inSlice.has(target)) {
          continue;
        }
        if (spelling.adds(world, edge)) {
          next.add(spelling.letter(world, edge), target);
        } else if (inSubset.add(target)) {
          worlds.add(target);
        }
      }
    }
    return worlds;
  }

  /** A segment of the slice whose word begins with this word and this letter. */
  private SegmentPath goingOn(IntList entries, Track track, IntList word, int letter) {
    IntList longer = new IntArrayList(word);
    longer.add(letter);
    SegmentPath start = paths.spelling(entries, track, longer, inSlice::has);
    return start.then(paths.to(IntList.of(start.last()), closing::has));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing regions by value would cost more than marking.
  private void markSlice(Region region, IntList closingWorlds) {
    if (marked != region) {
      inRegion.clear();
      region.worlds().forEach((int world) -> inRegion.add(world));
      marked = region;
    }
    closing.clear();
    inSlice.clear();

    closingWorlds.forEach(
        (int world) -> {
          closing.add(world);
          inSlice.add(world);
        });
    graph
        .predecessors()
        .searchBack(closingWorlds, world -> inRegion.has(world) && inSlice.add(world), budget);
  }
}
