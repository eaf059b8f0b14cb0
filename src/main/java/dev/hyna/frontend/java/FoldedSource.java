package dev.hyna.frontend.java;

import com.github.javaparser.ast.body.InitializerDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.SimpleName;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Coverage;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Race;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the searches for hollow passes need to know of a Java program, beyond its steps. */
final class FoldedSource implements SourceFacts.Folding {
  /** A program that took more work to read is not read a second time for a warning's sake. */
  private static final int MOST_EDGES = 20_000;

  private final Routines routines;
  private final Coverage coverage;
  private final @Nullable List<Slot> unreadSecrets;
  private final Set<FieldInfo> readFields = new HashSet<>();
  private final Map<Variable, FieldInfo> defaulted = new LinkedHashMap<>();
  private final Map<SourceDiagnostic, List<Variable>> races = new LinkedHashMap<>();
  private final Set<Span> holders = new HashSet<>();
  private final List<SourceFile> sources;
  private final Function<List<FieldInfo>, @Nullable Problem> rereading;
  private final int edges;
  private @Nullable DeadCodeFilter filter;

  /**
   * Must see the draft before it is finished, which drops the reads that nothing depends on.
   *
   * @param rereading reads the program again with these fields as inputs; null if it cannot
   */
  FoldedSource(
      Draft draft,
      Routines routines,
      List<SourceFile> sources,
      Function<List<FieldInfo>, @Nullable Problem> rereading) {
    this.routines = routines;
    this.coverage = draft.coverage();
    // A proof reads a secret string or fraction as a constant that stands for any value.
    this.unreadSecrets = routines.reading().hasAllRuns() ? null : coverage.unreadSecrets(draft);
    Coverage.holders(draft).values().forEach(slot -> holders.add(slot.span));
    this.sources = sources;
    this.rereading = rereading;
    this.edges = draft.edges().size();
    draft.edges().stream()
        .flatMap(edge -> edge.accesses.stream())
        .filter(access -> access.written() == null && access.slot().field != null)
        .forEach(access -> readFields.add(access.slot().field));
  }

  /** The problem with these facts, and with the warnings that need no proof. */
  Problem addTo(Problem problem, List<Race> suspected, ClassTable table) {
    for (Race race : suspected) {
      races.put(
          race.warning(),
          problem.program().variables().stream()
              .filter(variable -> race.declarations().contains(variable.span()))
              .toList());
    }
    Labels labels = routines.labels();
    for (FieldInfo field :
        labels.isExternal() ? List.<FieldInfo>of() : PolicyNames.staticFields(table)) {
      if (labels.isSink(field, Labels.VALUE)
          && field.type() instanceof Basic
          && startsAtDefault(field)) {
        problem.program().globals().stream()
            .filter(
                global ->
                    List.of(field.name(), field.owner().simpleName() + "_" + field.name())
                        .contains(global.name()))
            .forEach(global -> defaulted.put(global, field));
      }
    }
    List<SourceDiagnostic> warnings = new ArrayList<>(coverage.wrappedConstants(sources));
    for (ClassInfo type : table.outermost().toList()) {
      if (sources.contains(type.span(type.site().node()).file())) {
        warnOfCasts(type, warnings);
        warnOfProducts(type, warnings);
      }
    }
    return problem.with(new SourceFacts(List.copyOf(defaulted.keySet()), this), warnings);
  }

  @Override
  public Set<Span> tests() {
    return coverage.decidedTests();
  }

  @Override
  public boolean matters(Span test, Span dead) {
    return filter().matters(test, dead);
  }

  private DeadCodeFilter filter() {
    if (filter == null) {
      filter = new DeadCodeFilter(routines, sources);
    }
    return filter;
  }

  @Override
  public Map<Span, String> overwrittenSecrets() {
    Map<Span, String> found =
        new TreeMap<>(
            Comparator.comparing((Span span) -> span.file().name()).thenComparingInt(Span::start));
    found.putAll(OverwrittenSecrets.of(routines));
    Set<Span> sites = found.isEmpty() ? Set.of() : coverage.sites();
    found.keySet().removeIf(write -> sites.stream().noneMatch(write::covers));
    return found;
  }

  @Override
  public boolean holdsInput(Variable variable) {
    return variable.role() != Variable.Role.TEMPORARY && holders.contains(variable.span());
  }

  @Override
  public Map<SourceDiagnostic, List<Variable>> races() {
    return races;
  }

  @Override
  public boolean reads(Variable variable) {
    return readFields.contains(defaulted.get(variable));
  }

  @Override
  public List<SourceDiagnostic> warnings() {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    if (unreadSecrets != null) {
      Labels labels = routines.labels();
      Stream<String> labelled =
          labels.sources().stream()
              .filter(
                  port ->
                      port.index() == Labels.VALUE
                          && labels.source(port.member(), Labels.VALUE) == Variable.Level.SECRET)
              .map(port -> port.member().name());
      List<String> names =
          Stream.concat(
                  labelled,
                  unreadSecrets.stream()
                      .map(slot -> slot.field == null ? slot.name : slot.field.name())
                      .filter(Objects::nonNull))
              .distinct()
              .toList();
      warnings.add(
          Vacuity.noSecret(
              names, unreadSecrets.isEmpty() ? routines.home() : unreadSecrets.get(0).span));
    }
    warnings.addAll(coverage.unreachable(sources, this::matters));
    warnings.addAll(filter().stranded(coverage.sites()));
    return warnings;
  }

  @Override
  public Problem withInputs(List<Variable> inputs) {
    Problem problem =
        edges > MOST_EDGES ? null : rereading.apply(inputs.stream().map(defaulted::get).toList());
    if (problem == null) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the program cannot be read with these inputs");
    }
    return problem;
  }

  private static boolean startsAtDefault(FieldInfo field) {
    return field.node() instanceof VariableDeclarator declarator
        && declarator.getInitializer().isEmpty()
        && field.owner().site().node().findAll(InitializerDeclaration.class).stream()
            .flatMap(block -> block.findAll(SimpleName.class).stream())
            .noneMatch(name -> name.getIdentifier().equals(field.name()));
  }

  /**
   * A literal may be written with or without a sign, as in {@code (byte) 0xFF}, but not be wider.
   */
  private void warnOfCasts(ClassInfo owner, List<SourceDiagnostic> warnings) {
    for (CastExpr cast : owner.site().node().findAll(CastExpr.class)) {
      Expression operand = cast.getExpression();
      if (cast.getType().isPrimitiveType()
          && (operand.isIntegerLiteralExpr() || operand.isLongLiteralExpr() || operand.isNameExpr())
          && routines.table().names().type(cast.getType()) instanceof Basic type
          && type.isIntegral()) {
        Operand value = routines.constants().evaluate(operand, Basic.LONG, owner);
        if (value != null && value.number().bitLength() > type.range().bits()) {
          warnings.add(
              Vacuity.storedConstant(
                  value.number(), type.range(), type.simpleName(), owner.span(cast)));
        }
      }
    }
  }

  /** In {@code long ms = 365 * 24 * 3600 * 1000}, the product is an {@code int}. */
  private void warnOfProducts(ClassInfo owner, List<SourceDiagnostic> warnings) {
    for (BinaryExpr product : owner.site().node().findAll(BinaryExpr.class)) {
      if (product.getOperator() == BinaryExpr.Operator.MULTIPLY) {
        Operand left = routines.constants().evaluate(product.getLeft(), Basic.INT, owner);
        Operand right =
            left == null
                ? null
                : routines.constants().evaluate(product.getRight(), Basic.INT, owner);
        BigInteger exact =
            left == null || right == null
                ? BigInteger.ZERO
                : left.number().multiply(right.number());
        if (!Basic.INT.range().contains(exact)) {
          warnings.add(
              Vacuity.storedConstant(exact, Basic.INT.range(), "int", owner.span(product)));
        }
      }
    }
  }
}
