package hyna;

/** Some entries of a sorted map, which stand for a view of it until either changes. */
public final class Excerpt<E> extends Sequence<E> {
  private final Sequence<E> whole;
  private final int expected;
  private final Runnable onUse;

  Excerpt(Sequence<E> whole, int from, int to, boolean backwards, Runnable onUse) {
    this.whole = whole;
    this.onUse = onUse;
    expected = whole.changes;
    for (int i = 0, size = whole.size(); i < size; i++) {
      int at = backwards ? size - 1 - i : i;
      if (at >= from && at < to) {
        super.append(whole.at(at));
      }
    }
  }

  public int size() {
    onUse.run();
    whole.size();
    if (whole.changes != expected) {
      Machine.cut("a sorted collection changed while a view of it was in use");
    }
    return super.size();
  }

  void requireUnchanged(int unused) {
    size();
  }

  void requireMutable() {
    Machine.cut("a view of a sorted collection was changed");
  }

  E delete(int index) {
    requireMutable();
    return null;
  }
}
