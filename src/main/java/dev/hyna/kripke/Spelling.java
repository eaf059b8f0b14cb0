package dev.hyna.kripke;

import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The letters that one track spells along a graph's edges, as numbers; see {@link
 * WorldGraph#letter}.
 */
public final class Spelling {
  private final WorldGraph graph;
  private final Track track;
  private final WorldTable table;
  private final Numbering<Letter> alphabet;

  /** The words of a packed world that hold some of the track's cells, and the bits that do. */
  private final int[] words;

  private final long[] bits;
  private final Long2IntOpenHashMap letterOfWord = new Long2IntOpenHashMap();
  private @Nullable Boolean varies;

  Spelling(WorldGraph graph, Track track, WorldTable table, Numbering<Letter> alphabet) {

    this.graph = graph;
    this.track = track;
    this.table = table;
    this.alphabet = alphabet;
    Map<Integer, Long> all =
        table.bitsOf(track instanceof Track.Cells cells ? cells.cells() : List.of());
    this.words = all.keySet().stream().mapToInt(Integer::intValue).toArray();
    this.bits = all.values().stream().mapToLong(Long::longValue).toArray();
    letterOfWord.defaultReturnValue(WorldGraph.NONE);
  }

  /**
   * The first letter of a segment that begins in this world; {@link WorldGraph#NONE} for a channel.
   */
  public int first(int world) {
    if (!(track instanceof Track.Cells cells)) {
      return WorldGraph.NONE;
    }
    if (words.length != 1) {
      return alphabet.numberOf(graph.world(world).letter(cells));
    }
    long key = table.word(world, words[0]) & bits[0];
    int letter = letterOfWord.get(key);
    if (letter == WorldGraph.NONE) {
      letter = alphabet.numberOf(graph.world(world).letter(cells));
      letterOfWord.put(key, letter);
    }
    return letter;
  }

  /** Whether an edge that leaves this world changes the track or outputs to it. */
  public boolean adds(int world, int edge) {
    if (track instanceof Track.Outputs outputs) {
      Transition.Output output = graph.output(edge);
      return output != null && output.channel().equals(outputs.channel());
    }
    return differ(world, graph.target(edge));
  }

  /** The letter that an edge without an action adds, or {@link WorldGraph#NONE}. */
  public int letter(int world, int edge) {
    if (!adds(world, edge)) {
      return WorldGraph.NONE;
    }
    Transition.Output output = graph.output(edge);
    return track instanceof Track.Outputs && output != null
        ? alphabet.numberOf(new Letter(List.of(output.value())))
        : first(graph.target(edge));
  }

  /** False where the track has one value in all worlds, or the channel is never output to. */
  public boolean varies() {
    if (varies == null) {
      varies =
          track instanceof Track.Cells
              ? words.length > 0
                  && IntStream.range(1, graph.size()).anyMatch(world -> differ(0, world))
              : IntStream.range(0, graph.edgeCount()).anyMatch(edge -> adds(0, edge));
    }
    return varies;
  }

  private boolean differ(int one, int other) {
    for (int i = 0; i < words.length; i++) {
      if (((table.word(one, words[i]) ^ table.word(other, words[i])) & bits[i]) != 0) {
        return true;
      }
    }
    return false;
  }
}
