package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A sequential stream. Each stage pushes its elements to the next, which can ask it to stop. */
public final class Pipeline<T> implements Stream<T> {
  interface Source<T> {
    /** False if the sink has asked to stop, by answering false. */
    boolean push(Predicate<T> sink);
  }

  /** The size is known without running the stages, which {@code count} then does not. */
  static final int SIZED = 1;

  /** The elements are in their natural order, so {@code sorted()} need not wait for all. */
  static final int SORTED = 2;

  static final int DISTINCT = 4;

  /** Some stage gives many elements at once, which shows where the stream is part of another. */
  private static final int BATCHED = 8;

  private final Source<T> source;
  private final LongSupplier size;
  private final int traits;

  /** The last stage so far that sorts, or null. It runs even if no element is wanted. */
  private final Source<?> sorter;

  /** What holds the elements of the collection that the stream began with, or null. */
  private final Sequence<?> row;

  private boolean used;

  Pipeline(Source<T> source, LongSupplier size, int traits) {
    this(source, size, traits, null, null);
  }

  Pipeline(Bag<T> bag) {
    this(sink -> bag.walk(bag.iterator(), sink), bag::size, bag.traits(), null, bag.row());
  }

  private Pipeline(
      Source<T> source, LongSupplier size, int traits, Source<?> sorter, Sequence<?> row) {
    this.row = row;
    this.source = source;
    this.size = size;
    this.traits = traits;
    this.sorter = sorter;
  }

  private boolean is(int trait) {
    return (traits & trait) != 0;
  }

  /** Adds a stage, which is given the elements so far. */
  private <R> Pipeline<R> then(Source<R> stage, int lost, int gained) {
    return new Pipeline<R>(stage, size, traits & ~lost | gained, sorter, row);
  }

  private Source<T> use(Object argument) {
    Objects.requireNonNull(argument);
    if (used) {
      throw new IllegalStateException("stream has already been operated upon or closed");
    }
    used = true;
    return source;
  }

  public Stream<T> filter(Predicate<? super T> test) {
    Source<T> before = use(test);
    return this.<T>then(
        sink -> before.push(element -> !test.test(element) || sink.test(element)), SIZED, 0);
  }

  private <R> Pipeline<R> map(Function<? super T, ? extends R> function, int lost) {
    Source<T> before = use(function);
    return this.<R>then(
        sink -> before.push(element -> sink.test(function.apply(element))), lost, 0);
  }

  public <R> Stream<R> map(Function<? super T, ? extends R> function) {
    return map(function, SORTED | DISTINCT);
  }

  Stream<T> mapKeepingTraits(UnaryOperator<T> function) {
    return this.<T>map(function, 0);
  }

  public <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> function) {
    Source<T> before = use(function);
    return this.<R>then(
        sink ->
            before.push(
                element -> {
                  Pipeline<R> inner = (Pipeline<R>) function.apply(element);
                  return inner == null || inner.asPart().push(sink);
                }),
        SIZED | SORTED | DISTINCT,
        BATCHED);
  }

  static <T> Stream<T> concat(Pipeline<T> first, Pipeline<T> second) {
    Objects.requireNonNull(first);
    Objects.requireNonNull(second);
    Source<T> one = first.asPart();
    Source<T> other = second.asPart();
    BooleanSupplier steady = first.pinned();
    BooleanSupplier alsoSteady = second.pinned();
    return new Pipeline<T>(
        sink ->
            steady.getAsBoolean()
                && one.push(sink)
                && alsoSteady.getAsBoolean()
                && other.push(sink),
        () -> {
          steady.getAsBoolean();
          alsoSteady.getAsBoolean();
          return first.size.getAsLong() + second.size.getAsLong();
        },
        first.traits & second.traits & SIZED);
  }

  /** The JDK looks at the collection when streams are joined, and not only when they run. */
  private BooleanSupplier pinned() {
    int expected = row == null ? 0 : row.changes;
    return () -> {
      if (row != null && row.changes != expected) {
        Machine.cut("a collection changed after its stream was given to concat");
      }
      return true;
    };
  }

  /**
   * The elements, for a stream that takes them in. That one may fetch a whole batch before it uses
   * any, so all are fetched first. The answer is false only if the sink has asked to stop.
   */
  private Source<T> asPart() {
    Source<T> before = use(this);
    return sink -> {
      if (is(BATCHED)) {
        Sequence<T> all = Callbacks.unordered(() -> drain(before));
        return all.walk(all.iterator(), sink);
      }
      boolean[] wanted = {true};
      before.push(element -> wanted[0] = sink.test(element));
      return wanted[0];
    };
  }

  private Sequence<T> drain(Source<T> elements) {
    Sequence<T> all = new Sequence<>();
    elements.push(all::add);
    return all;
  }

  public IntStream mapToInt(ToIntFunction<? super T> function) {
    return new IntPipeline(this.<Integer>map(function::applyAsInt));
  }

  public LongStream mapToLong(ToLongFunction<? super T> function) {
    return new LongPipeline(this.<Long>map(function::applyAsLong));
  }

  public DoubleStream mapToDouble(ToDoubleFunction<? super T> function) {
    return new DoublePipeline(this.<Double>map(function::applyAsDouble));
  }

  public Stream<T> peek(Consumer<? super T> action) {
    Objects.requireNonNull(action);
    return mapKeepingTraits(
        element -> {
          action.accept(element);
          return element;
        });
  }

  public Stream<T> distinct() {
    Source<T> before = use(this);
    return this.<T>then(
        sink -> {
          Predicate<T> isNew = is(DISTINCT) ? element -> true : novelty();
          return before.push(element -> !isNew.test(element) || sink.test(element));
        },
        SIZED,
        DISTINCT);
  }

  /** Tells whether it meets an element for the first time. In a sorted stream, one is kept. */
  private Predicate<T> novelty() {
    if (!is(SORTED)) {
      Set<T> seen = new LinkedHashSet<>();
      return seen::add;
    }
    Object[] last = {null};
    return element -> {
      boolean isNew = last[0] == null || !element.equals(last[0]);
      if (isNew) {
        last[0] = element;
      }
      return isNew;
    };
  }

  public Stream<T> takeWhile(Predicate<? super T> test) {
    Source<T> before = use(test);
    return this.<T>then(
        sink -> before.push(element -> test.test(element) && sink.test(element)), SIZED, 0);
  }

  public Stream<T> sorted() {
    return is(SORTED) ? mapKeepingTraits(element -> element) : sortedBy(null, SORTED);
  }

  public Stream<T> sorted(Comparator<? super T> order) {
    Stream<T> sorted = sortedBy(order, 0);
    Objects.requireNonNull(order);
    return sorted;
  }

  private Stream<T> sortedBy(Comparator<? super T> order, int gained) {
    Source<T> before = use(this);
    Source<T> sorting =
        sink -> {
          Sequence<T> all = drain(before);
          all.sort(order);
          return all.walk(all.iterator(), sink);
        };
    return new Pipeline<T>(sorting, size, traits & ~SORTED | gained | BATCHED, sorting, row);
  }

  public Stream<T> limit(long most) {
    Source<T> before = useFor(most);
    Source<T> stage =
        sink -> {
          if (most == 0) {
            return sorter != null && sorter.push(element -> false);
          }
          long[] passed = {0};
          return before.push(element -> sink.test(element) && ++passed[0] < most);
        };
    return new Pipeline<T>(stage, () -> Math.min(most, size.getAsLong()), traits, sorter, row);
  }

  public Stream<T> skip(long count) {
    Source<T> before = useFor(count);
    Source<T> stage =
        sink -> {
          long[] seen = {0};
          return before.push(element -> seen[0]++ < count || sink.test(element));
        };
    return new Pipeline<T>(stage, () -> Math.max(0, size.getAsLong() - count), traits, sorter, row);
  }

  private Source<T> useFor(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("" + count);
    }
    return use(this);
  }

  public void forEach(Consumer<? super T> action) {
    use(action)
        .push(
            element -> {
              action.accept(element);
              return true;
            });
  }

  public void forEachOrdered(Consumer<? super T> action) {
    forEach(action);
  }

  public long count() {
    if (is(SIZED)) {
      use(this);
      return size.getAsLong();
    }
    long[] count = {0};
    forEach(element -> count[0]++);
    return count[0];
  }

  public boolean anyMatch(Predicate<? super T> test) {
    boolean[] found = {false};
    use(test).push(element -> !(found[0] = test.test(element)));
    return found[0];
  }

  public boolean allMatch(Predicate<? super T> test) {
    Objects.requireNonNull(test);
    return !anyMatch(element -> !test.test(element));
  }

  public boolean noneMatch(Predicate<? super T> test) {
    return !anyMatch(test);
  }

  public Optional<T> findFirst() {
    Object[] first = {null};
    anyMatch(element -> (first[0] = Objects.requireNonNull(element)) != null);
    return Optional.ofNullable((T) first[0]);
  }

  public Optional<T> findAny() {
    return findFirst();
  }

  public T reduce(T start, BinaryOperator<T> function) {
    Objects.requireNonNull(function);
    Object[] result = {start};
    forEach(element -> result[0] = function.apply((T) result[0], element));
    return (T) result[0];
  }

  public Optional<T> reduce(BinaryOperator<T> function) {
    Objects.requireNonNull(function);
    boolean[] started = {false};
    T result =
        reduce(
            null,
            (a, b) -> {
              T next = started[0] ? function.apply(a, b) : b;
              started[0] = true;
              return next;
            });
    return Optional.ofNullable(started[0] ? Objects.requireNonNull(result) : null);
  }

  public Optional<T> min(Comparator<? super T> order) {
    return reduce(BinaryOperator.<T>minBy(order));
  }

  public Optional<T> max(Comparator<? super T> order) {
    return reduce(BinaryOperator.<T>maxBy(order));
  }

  public <R, A> R collect(Collector<? super T, A, R> collector) {
    Supplier<A> start = Objects.requireNonNull(collector).supplier();
    BiConsumer<A, T> accumulator = (BiConsumer<A, T>) collector.accumulator();
    Source<T> before = use(this);
    // The JDK makes the state only once the elements have been sorted.
    A state = sorter == null ? start.get() : Callbacks.unordered(start);
    before.push(
        element -> {
          accumulator.accept(state, element);
          return true;
        });
    return collector.finisher().apply(state);
  }

  public Object[] toArray() {
    return drain(use(this)).toArray();
  }

  public <A> A[] toArray(IntFunction<A[]> maker) {
    Source<T> before = use(this);
    int known = is(SIZED) ? (int) size.getAsLong() : 0;
    Supplier<A[]> make = () -> sized(maker.apply(known), known);
    // The JDK makes the array only once the elements have been sorted.
    A[] early = !is(SIZED) ? null : sorter == null ? make.get() : Callbacks.unordered(make);
    Sequence<T> all = drain(before);
    A[] array = is(SIZED) ? early : maker.apply(all.size());
    if (array.length < all.size()) {
      throw Language.vague(new IndexOutOfBoundsException("does not fit"));
    }
    for (int i = 0; i < all.size(); i++) {
      array[i] = (A) all.at(i);
    }
    return array;
  }

  private static <A> A[] sized(A[] array, int size) {
    if (array.length != size) {
      throw new IllegalStateException(
          "Begin size " + size + " is not equal to fixed size " + array.length);
    }
    return array;
  }

  public List<T> toList() {
    return new FixedList<T>(drain(use(this)));
  }
}
