package dev.hyna.check.logic;

import dev.hyna.check.explicit.DeterminismCheck;
import dev.hyna.check.explicit.Endings;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.work.Budget;

/** A Kripke structure with what is worked out once for all of its slices. */
record ListedStructure(
    WorldGraph graph,
    Endings endings,
    DeterminismCheck determinisms,
    Continuations continuations,
    Budget budget) {
  static ListedStructure of(WorldGraph graph, Budget budget) {
    Endings endings = new Endings(graph, budget);
    return new ListedStructure(
        graph,
        endings,
        new DeterminismCheck(graph, endings, budget),
        new Continuations(graph, endings, budget),
        budget);
  }
}
