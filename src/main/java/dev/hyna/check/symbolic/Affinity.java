package dev.hyna.check.symbolic;

import dev.hyna.flow.WeakTopologicalOrder;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads off a program which fields belong together. It only steers the variable order, so it can
 * change the cost of a check and never its result.
 */
final class Affinity {
  private static final int NARROW = 3;
  private static final int NARROW_IN_A_CROWD = 6;

  private static final int SMALL_FACTOR_BITS = 8;

  /** An item whose lowest bit lands on this bit of an expression's value. */
  private record Flow(OrderItem item, int shift) {}

  private final @Nullable Field[] fields;
  private final LabelFields labels;
  private final Budget budget;
  private final Map<Field, OrderItem> items = new LinkedHashMap<>();
  private final List<List<OrderItem>> dataLinks = new ArrayList<>();
  private final List<List<OrderItem>> controlLinks = new ArrayList<>();
  private final List<List<OrderItem>> bitTests = new ArrayList<>();
  private final List<Flow[]> shiftedFlows = new ArrayList<>();

  /** The items met since it was last replaced. */
  private List<OrderItem> met = new ArrayList<>();

  Affinity(
      Program program,
      WeakTopologicalOrder flow,
      @Nullable Field[] fields,
      LabelFields labels,
      Budget budget) {
    this.fields = fields;
    this.labels = labels;
    this.budget = budget;
    for (Cell cell : program.cells()) {
      Field field = fields[cell.index()];
      if (field != null) {
        items.put(
            field, new OrderItem(field, field.width() > narrowUpTo(cell.variable(), program)));
      }
    }
    for (Field field : labels.payloads()) {
      items.put(field, new OrderItem(field, field.width() > NARROW));
    }
    link(program.initially(), List.of());
    List<List<OrderItem>> tested = new ArrayList<>();
    List<List<OrderItem>> set = new ArrayList<>();
    for (Step step : program.steps()) {
      List<OrderItem> conditions = new ArrayList<>(link(step.guard(), List.of()));
      set.add(scan(step.effects(), conditions));
      tested.add(conditions);
    }
    for (Step step : program.steps()) {
      steer(step.guard(), tested.get(step.id()), set.get(step.id()));
      for (Step following : program.threads().get(step.thread()).stepsFrom(step.to())) {
        steer(step.guard(), tested.get(step.id()), set.get(following.id()));
      }
    }
    for (Flow[] pair : shiftedFlows) {
      pair[1].item().alignWith(pair[0].item(), pair[1].shift() - pair[0].shift());
    }
    for (List<OrderItem> link : bitTests) {
      alignAll(link);
    }
    for (int number = 0; number < flow.loops.size(); number++) {
      WeakTopologicalOrder.Loop loop = flow.loops.get(number);
      // A loop can copy a value through control alone, as by counting.
      List<OrderItem> coupled = new ArrayList<>();
      for (Step step : loop.steps()) {
        if (flow.loopOf(step) == number) {
          coupled.addAll(tested.get(step.id()));
        }
      }
      coupled.removeIf(item -> !item.isWide);
      if (!coupled.isEmpty()) {
        for (Step step : loop.steps()) {
          coupled.addAll(set.get(step.id()));
        }
        alignAll(coupled);
      }
    }
    relate(dataLinks);
    relate(controlLinks);
  }

  /**
   * Interleaving takes a local away from its thread, which can cost a factor for each thread. Left
   * there it costs a factor for each of its bits.
   */
  private static int narrowUpTo(Variable variable, Program program) {
    return switch (variable.role()) {
      case MUTEX -> Integer.MAX_VALUE;
      case GLOBAL -> NARROW;
      case LOCAL, TEMPORARY ->
          Math.max(NARROW, Math.min(program.threads().size() - 1, NARROW_IN_A_CROWD));
    };
  }

  Collection<OrderItem> items() {
    return items.values();
  }

  OrderItem item(Field field) {
    return Objects.requireNonNull(items.get(field));
  }

  /** Whether one field could stand in for the other without disturbing the order. */
  boolean areAlike(Field one, Field other) {
    OrderItem a = item(one);
    OrderItem b = item(other);
    return a.cluster().equals(b.cluster())
        && a.offset() == b.offset()
        && a.selectors.equals(b.selectors)
        && one.type().equals(other.type());
  }

  /** Short links bind most tightly, so they come first. */
  private static void relate(List<List<OrderItem>> links) {
    links.sort(Comparator.comparingInt(List::size));
    for (List<OrderItem> link : links) {
      for (int i = 1; i < link.size(); i++) {
        link.get(i).relateTo(link.get(i - 1));
      }
    }
  }

  private void alignAll(List<OrderItem> link) {
    OrderItem first = null;
    for (OrderItem item : link) {
      first = first == null && item.isWide ? item : first;
      if (first != null && item.isWide && !item.cluster().equals(first.cluster())) {
        item.alignWith(first, 0);
      }
    }
    controlLinks.add(link);
  }

  private static boolean testsBits(Expr condition) {
    boolean tests =
        condition instanceof Expr.Binary binary
            && binary.operator() == Operator.AND
            && binary.type() instanceof Type.Range;
    for (Expr operand : condition.operands()) {
      tests = tests || testsBits(operand);
    }
    return tests;
  }

  private void steer(Expr condition, List<OrderItem> tested, List<OrderItem> set) {
    budget.spend(1L + set.size());
    if (!tested.isEmpty() && !set.isEmpty()) {
      List<OrderItem> link = new ArrayList<>(tested.subList(0, 1));
      link.addAll(set);
      (testsBits(condition) ? bitTests : controlLinks).add(link);
    }
  }

  /** Gives the items that the effects set, and adds those that they branch on to a list. */
  private List<OrderItem> scan(List<Effect> effects, List<OrderItem> conditions) {
    List<OrderItem> set = new ArrayList<>();
    for (Effect effect : effects) {
      met = new ArrayList<>();
      List<Flow> targets = new ArrayList<>();
      Expr value = Expr.of(true);
      if (effect instanceof Effect.Assign assign) {
        add(assign.target(), 0, targets);
        value = assign.value();
      } else if (effect instanceof Effect.Read read) {
        add(read.target(), 0, targets);
        if (read.acts()) {
          add(labels.valueOf(read.target().variable().name()), 0, targets);
        }
      } else if (effect instanceof Effect.Output output) {
        LabelFields.Output letter = labels.of(output.channel());
        if (letter != null) {
          add(letter.value(), 0, targets);
          value = output.value();
        }
      } else if (effect instanceof Effect.Emit emit && emit.value() != null) {
        add(labels.valueOf(emit.name()), 0, targets);
        value = emit.value();
      } else if (effect instanceof Effect.Check check) {
        value = check.condition();
      } else if (effect instanceof Effect.If branch) {
        List<OrderItem> tested = link(branch.condition(), List.of());
        List<OrderItem> inside = scan(branch.then(), conditions);
        inside.addAll(scan(branch.otherwise(), conditions));
        steer(branch.condition(), tested, inside);
        conditions.addAll(tested);
        set.addAll(inside);
      }
      for (Flow target : targets) {
        set.add(target.item());
      }
      link(value, targets);
    }
    return set;
  }

  /** Notes a value that flows into the targets, and gives all the items involved. */
  private List<OrderItem> link(Expr value, List<Flow> targets) {
    List<Flow> flows = new ArrayList<>(targets);
    add(value, 0, flows);
    align(flows);
    List<OrderItem> link = met;
    met = new ArrayList<>();
    if (link.size() > 1) {
      dataLinks.add(link);
    }
    return link;
  }

  /** Where alignments conflict, plain copies and comparisons win over shifts. */
  private void align(List<Flow> flows) {
    Flow first = null;
    for (Flow flow : flows) {
      if (!flow.item().isWide) {
        continue;
      }
      if (first == null) {
        first = flow;
      } else if (flow.shift() == first.shift()) {
        flow.item().alignWith(first.item(), 0);
      } else {
        shiftedFlows.add(new Flow[] {first, flow});
      }
    }
  }

  private void add(@Nullable Field field, int shift, List<Flow> flows) {
    budget.spend(1);
    if (field != null) {
      flows.add(new Flow(item(field), shift));
      met.add(item(field));
    }
  }

  private void add(Place place, int shift, List<Flow> flows) {
    List<Cell> cells = place.possibleCells();
    if (place.index() != null) {
      select(
          place.index(),
          Integer.SIZE - Integer.numberOfLeadingZeros(place.variable().length() - 1));
    }
    for (Cell cell : cells) {
      Field field = fields[cell.index()];
      add(field, shift, flows);
      if (field != null && cells.size() > 1) {
        item(field).element = cell.element();
      }
    }
  }

  private void add(Expr expr, int shift, List<Flow> flows) {
    if (expr instanceof Expr.Load load) {
      add(load.place(), shift, flows);
    } else if (expr instanceof Expr.Binary binary) {
      add(binary, shift, flows);
    } else {
      for (Expr operand : expr.operands()) {
        add(operand, shift, flows);
      }
    }
  }

  private void add(Expr.Binary binary, int shift, List<Flow> flows) {
    Expr left = binary.left();
    Expr right = binary.right();
    switch (binary.operator()) {
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        int distance =
            right
                .type()
                .min()
                .max(BigInteger.ZERO)
                .min(BigInteger.valueOf(Operator.MAX_SHIFT))
                .intValue();
        select(right, ExprTranslation.SHIFT_DISTANCE_BITS);
        add(
            left,
            binary.operator() == Operator.SHIFT_LEFT ? shift + distance : shift - distance,
            flows);
      }
      case MULTIPLY -> {
        boolean leftIsFactor = left.type().bits() < right.type().bits();
        Expr factor = leftIsFactor ? left : right;
        add(leftIsFactor ? right : left, shift + twos(factor), flows);
        addFactor(factor, shift, flows);
      }
      case DIVIDE, REMAINDER -> {
        add(left, binary.operator() == Operator.DIVIDE ? shift - twos(right) : shift, flows);
        addFactor(right, shift, flows);
      }
      default -> {
        List<Flow> operands = binary.operator().compares() ? new ArrayList<>() : flows;
        int start = met.size();
        add(left, shift, operands);
        add(right, shift, operands);
        if (binary.operator().compares()) {
          align(operands);
          dataLinks.add(List.copyOf(met.subList(start, met.size())));
        }
      }
    }
  }

  private void addFactor(Expr factor, int shift, List<Flow> flows) {
    if (factor.type().bits() <= SMALL_FACTOR_BITS) {
      select(factor, SMALL_FACTOR_BITS);
    } else {
      add(factor, shift, flows);
    }
  }

  private static int twos(Expr factor) {
    return factor instanceof Expr.Constant constant
        ? Math.max(constant.value().number().getLowestSetBit(), 0)
        : 0;
  }

  private void select(Expr selector, int bits) {
    List<Flow> flows = new ArrayList<>();
    add(selector, 0, flows);
    align(flows);
    int used = Math.min(bits, Field.width(selector.type()));
    for (Flow flow : flows) {
      int width = flow.item().field.width();
      int from = Math.min(Math.max(-flow.shift(), 0), width);
      flow.item().selectors.set(from, Math.max(from, Math.min(used - flow.shift(), width)));
    }
  }
}
