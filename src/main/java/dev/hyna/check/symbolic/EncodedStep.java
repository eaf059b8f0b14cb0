package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Root;
import dev.hyna.flow.Footprint;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The transitions of one step, translated when a world first reaches it. A step whose circuit is
 * too large for all worlds is translated for just the values that reach it, again whenever new ones
 * do. Each time that has cost as much as the last attempt at all worlds, a longer attempt follows.
 */
final class EncodedStep implements StepRule {
  private static final int BITS_PER_WORK_LIMIT = 128;

  /** One translation that visits more nodes than this would not end in any useful time. */
  private static final long HOPELESS = 60_000_000;

  private final Bdd bdd;
  private final Encoding encoding;
  private final Step step;
  private final int top;
  private final int here;
  private final int written;
  private final int operands;
  private final int input;
  private final int hidden;
  private final Root covered;
  private final Root complete;
  private final Root plain;
  private final Map<RunError, Root> errors = new LinkedHashMap<>();
  private long workLimit;
  private long spentSinceAttempt;

  EncodedStep(StateSpace space, Step step) {
    this.bdd = space.bdd;
    this.encoding = space.encoding;
    this.step = step;
    Footprint footprint = encoding.footprint(step);
    BitSet sets = Field.levels(encoding.written(step));
    BitSet reads = Field.levels(encoding.fields(footprint.reads, new BitSet()));
    BitSet touches = Field.levels(encoding.fields(footprint.reads, footprint.threads));
    touches.or(sets);
    top = touches.nextSetBit(0);
    here = bdd.keep(encoding.location(step.thread()).is(bdd, step.from()));
    written = bdd.keep(bdd.cube(sets));
    operands = bdd.keep(bdd.cube(reads));
    Field target = encoding.inputField(step);
    input =
        bdd.keep(
            target == null
                ? Bdd.TRUE
                : bdd.shift(bdd.cube(Field.levels(List.of(target))), Field.IN_Q));
    hidden = bdd.keep(bdd.and(input, bdd.cube(encoding.labels.levelsShownBy(step))));
    covered = bdd.root();
    complete = bdd.root();
    plain = bdd.root();
    workLimit = space.tuning.firstWorkLimit() * (1 + touches.cardinality() / BITS_PER_WORK_LIMIT);
    spentSinceAttempt = workLimit;
  }

  @Override
  public Step step() {
    return step;
  }

  @Override
  public int top() {
    return top;
  }

  @Override
  public int after(int worlds) {
    if (covered.get() != Bdd.TRUE && bdd.meets(worlds, here)) {
      cover(worlds);
    }
    return bdd.image(worlds, plain.get(), written);
  }

  private void cover(int worlds) {
    if (workLimit > 0 && spentSinceAttempt >= workLimit) {
      if (translate(Bdd.TRUE, workLimit)) {
        return;
      }
      spentSinceAttempt = 0;
      workLimit = Math.min(2 * workLimit, HOPELESS);
    }
    long before = bdd.work();
    int fresh = bdd.without(bdd.project(bdd.and(worlds, here), operands), covered.get());
    if (fresh != Bdd.FALSE && !translate(fresh, HOPELESS)) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, tooWide());
    }
    spentSinceAttempt += bdd.work() - before;
  }

  /** Changes nothing unless it succeeds. */
  private boolean translate(int care, long limit) {
    Map<RunError, Integer> failing = new LinkedHashMap<>();
    int relation;
    try {
      relation =
          bdd.attempt(
              limit,
              () -> {
                StepTranslation translation = new StepTranslation(bdd, encoding, step, care);
                failing.putAll(translation.errors());
                return translation.relation();
              });
    } catch (GaveUp ended) {
      throw limit < HOPELESS || ended.why() == GaveUp.Why.CANCELLED
          ? ended
          : new GaveUp(ended.why(), ended.reason() + "; " + tooWide());
    }
    if (relation == Bdd.NONE) {
      return false;
    }
    add(complete, relation, care);
    add(plain, bdd.exists(relation, hidden), care);
    add(covered, care, care);
    for (Map.Entry<RunError, Integer> error : failing.entrySet()) {
      add(errors.computeIfAbsent(error.getKey(), first -> bdd.root()), error.getValue(), care);
    }
    return true;
  }

  private void add(Root known, int more, int care) {
    known.set(care == Bdd.TRUE ? more : bdd.or(known.get(), more));
  }

  private String tooWide() {
    return "the arithmetic at "
        + step.origin().span()
        + " is too wide for the symbolic engine"
        + encoding.advice(encoding.footprint(step).reads);
  }

  /** Without input or label. Like the next two, it is right for the worlds that have reached it. */
  @Override
  public Relation known() {
    return new Relation(bdd, step, plain.get(), written);
  }

  Relation labelled() {
    return new Relation(bdd, step, bdd.exists(complete.get(), input), written);
  }

  /** Successors with their label, and the input in the q levels of {@link Encoding#inputField}. */
  int afterWithInput(int worlds) {
    return bdd.image(worlds, complete.get(), written);
  }

  /** The worlds where it can be taken without a run error. */
  int succeeds() {
    return bdd.preimage(Bdd.TRUE, plain.get(), written);
  }

  /** The first run error that it causes in one of these worlds. */
  @Nullable RunError errorIn(int worlds) {
    List<RunError> all = errorsIn(worlds);
    return all.isEmpty() ? null : all.get(0);
  }

  List<RunError> errorsIn(int worlds) {
    List<RunError> found = new ArrayList<>();
    for (Map.Entry<RunError, Root> error : errors.entrySet()) {
      if (bdd.meets(worlds, error.getValue().get())) {
        found.add(error.getKey());
      }
    }
    return found;
  }

  /** The worlds and inputs that cause a run error. */
  int failingInputs() {
    int failing = Bdd.FALSE;
    for (Root error : errors.values()) {
      failing = bdd.or(failing, error.get());
    }
    return failing;
  }

  int crashes() {
    return bdd.exists(failingInputs(), input);
  }
}
