package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Bounds;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a value can be at some point: an interval of numbers, or a set of objects. */
public sealed interface ValueSet {
  ValueSet join(ValueSet other);

  /** The only value, as a number; null if there are several. */
  @Nullable BigInteger only();

  static Numbers of(long number) {
    return between(number, number);
  }

  static Numbers of(Type type) {
    return new Numbers(new Type.Range(type.min(), type.max()));
  }

  static Numbers between(long min, long max) {
    return new Numbers(Type.Range.of(min, max));
  }

  /** There must be at least one. */
  static References objects(IntStream ids) {
    return Objects.requireNonNull(References.of(ids));
  }

  static References object(int id) {
    return new References(new int[] {id});
  }

  /** Zero, false or null. */
  static ValueSet defaultOf(JavaType type) {
    return type.isUnboxedNumber() ? of(0) : object(Heap.defaultOf(type));
  }

  default Type.Range range() {
    return ((Numbers) this).interval();
  }

  default IntStream ids() {
    return Arrays.stream(((References) this).ids);
  }

  /** Integers, or 0 and 1 for truth values. */
  record Numbers(Type.Range interval) implements ValueSet {
    @Override
    public ValueSet join(ValueSet other) {
      return interval.covers(other.range()) ? this : of(Bounds.union(interval, other.range()));
    }

    @Override
    public @Nullable BigInteger only() {
      return interval.min().equals(interval.max()) ? interval.min() : null;
    }

    /** Moves each bound that has grown since then to that of the type, so that growth ends. */
    public Numbers widened(ValueSet before, JavaType type) {
      Type whole = Heap.typeOf(type);
      return new Numbers(
          new Type.Range(
              interval.min().equals(before.range().min())
                  ? interval.min()
                  : whole.min().min(interval.min()),
              interval.max().equals(before.range().max())
                  ? interval.max()
                  : whole.max().max(interval.max())));
    }
  }

  /** Objects by their numbers, in ascending order; never empty. */
  final class References implements ValueSet {
    private final int[] ids;

    private References(int[] ids) {
      this.ids = ids;
    }

    /** Null if there are none. */
    public static @Nullable References of(IntStream ids) {
      int[] sorted = ids.sorted().distinct().toArray();
      return sorted.length == 0 ? null : new References(sorted);
    }

    public int size() {
      return ids.length;
    }

    /** Negative for an object that is not among them. */
    public int positionOf(int id) {
      return Arrays.binarySearch(ids, id);
    }

    @Override
    public ValueSet join(ValueSet other) {
      int[] more = ((References) other).ids;
      int[] merged = new int[ids.length + more.length];
      int size = 0;
      for (int i = 0, j = 0; i < ids.length || j < more.length; size++) {
        merged[size] = j == more.length || (i < ids.length && ids[i] <= more[j]) ? ids[i] : more[j];
        i += i < ids.length && ids[i] == merged[size] ? 1 : 0;
        j += j < more.length && more[j] == merged[size] ? 1 : 0;
      }
      return size == ids.length ? this : new References(Arrays.copyOf(merged, size));
    }

    @Override
    public @Nullable BigInteger only() {
      return ids.length == 1 ? BigInteger.valueOf(ids[0]) : null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof References that && Arrays.equals(ids, that.ids);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(ids);
    }
  }
}
