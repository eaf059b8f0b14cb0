package dev.hyna.repair;

import dev.hyna.analysis.Frontends;
import dev.hyna.explain.Explanation;
import dev.hyna.frontend.SourceStatement;
import dev.hyna.frontend.hyn.HynStatements;
import dev.hyna.frontend.java.types.JavaStatements;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Label;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.source.VerbatimText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements of a violated program that are worth editing, and what they read and write. */
final class Suspects {
  /** Stands for the sequence of actions, for which threads race as they do for a variable. */
  private static final String ACTIONS = "actions";

  /** Each race brings a dozen edits, so a search could not try those of more. */
  private static final int MOST_RACES = 8;

  /**
   * One use of a variable, a channel or the sequence of actions.
   *
   * @param path the calls that lead to the statement, from the outside in, and then the statement
   */
  record Access(Object resource, boolean writes, Step step, List<StatementNode> path) {
    StatementNode site() {
      return path.get(path.size() - 1);
    }
  }

  final List<Explanation> findings;
  final Program program;
  final boolean isJava;
  final List<StatementNode> top;

  /** The statements on the findings' flows, each flow from its sink back to its source. */
  final Set<StatementNode> blamed = new LinkedHashSet<>();

  final List<Access> accesses = new ArrayList<>();
  private final VerbatimText source;

  Suspects(VerbatimText source, Program program, List<Explanation> findings) {
    this.source = source;
    this.program = program;
    this.findings = findings;
    SourceFile file = source.file();
    isJava = Frontends.hasEnding(file.name(), ".java");
    List<SourceStatement> statements = isJava ? JavaStatements.of(file) : HynStatements.of(file);
    top =
        StatementNode.of(
            new SourceStatement.Body(file.all(), SourceStatement.Shape.SEQUENCE, true, statements),
            null);
    findings.forEach(finding -> blamed.addAll(flow(finding)));
    program.steps().forEach(this::note);
  }

  /** The statements between a finding's source and its sink, the sink first. */
  List<StatementNode> flow(Explanation finding) {
    List<@Nullable Span> spans = new ArrayList<>();
    spans.add(finding.source());
    finding.flow().stream().map(Label::span).forEach(spans::add);
    spans.add(finding.sink());
    Collections.reverse(spans);
    return spans.stream().map(this::site).filter(Objects::nonNull).distinct().toList();
  }

  /** Null for a span in another file. */
  @Nullable StatementNode site(@Nullable Span span) {
    return span == null ? null : StatementNode.holding(span, top);
  }

  Stream<StatementNode> sites() {
    return top.stream().flatMap(StatementNode::tree);
  }

  Patch patch() {
    return new Patch(source);
  }

  /** The name, with a number after it if the file has that word already. */
  String fresh(String name) {
    String code = Patch.withoutComments(source.file().all());
    String fresh = name;
    for (int number = 2; StatementRange.mentions(code, fresh); number++) {
      fresh = name + number;
    }
    return fresh;
  }

  private void note(Step step) {
    Span own = step.origin().span();
    step.forEachExpr(expr -> expr.forEachLoad(place -> note(place.variable(), false, step, own)));
    Effects.walk(
        step.effects(),
        effect -> {
          var target = Effects.targetOf(effect);
          if (target != null) {
            Span span = effect instanceof Effect.Assign assign ? assign.span() : null;
            note(target.variable(), true, step, Objects.requireNonNullElse(span, own));
          } else if (effect instanceof Effect.Output output) {
            note(output.channel(), true, step, own);
          }
        });
    if (step.acts()) {
      note(ACTIONS, true, step, own);
    }
  }

  private void note(Object resource, boolean writes, Step step, Span span) {
    if (resource instanceof Variable variable && variable.role() == Variable.Role.MUTEX) {
      return;
    }
    List<StatementNode> path =
        Stream.concat(Stream.of(span), calls(step))
            .map(this::site)
            .filter(Objects::nonNull)
            .collect(ArrayList::new, (list, site) -> list.add(0, site), List::addAll);
    if (!path.isEmpty()) {
      accesses.add(new Access(resource, writes, step, path));
    }
  }

  /** Whether the step is written in the code, or in something that the code calls. */
  static boolean liesIn(Span code, Step step) {
    return Stream.concat(Stream.of(step.origin().span()), calls(step))
        .anyMatch(span -> StatementNode.covers(code, span));
  }

  /** The calls that a step lies in, from the inside out. */
  private static Stream<Span> calls(Step step) {
    return Stream.iterate(step.origin().call(), Objects::nonNull, Origin.Call::caller)
        .map(Origin.Call::span);
  }

  /** The accesses of the statement itself, of those inside it, and of all that they call. */
  Stream<Access> within(StatementNode site) {
    return accesses.stream()
        .filter(
            access ->
                access.path().stream()
                    .anyMatch(on -> StatementNode.covers(site.span(), on.span())));
  }

  /** The variables that the statement itself stores to, in any call or copy. */
  List<Variable> written(StatementNode site) {
    return accesses.stream()
        .filter(access -> access.writes() && access.site() == site)
        .map(Access::resource)
        .filter(Variable.class::isInstance)
        .map(Variable.class::cast)
        .filter(variable -> variable.role() != Variable.Role.TEMPORARY)
        .distinct()
        .toList();
  }

  /**
   * For each resource that one thread writes and another uses, its accesses. The resources of
   * blamed statements come first. The main thread of a {@code .hyn} program runs beside no other.
   */
  List<List<Access>> races() {
    Map<Object, List<Access>> byResource = new LinkedHashMap<>();
    for (Access access : accesses) {
      if (isJava || access.step().thread() != 0) {
        byResource.computeIfAbsent(access.resource(), unused -> new ArrayList<>()).add(access);
      }
    }
    return byResource.values().stream()
        .filter(uses -> uses.stream().anyMatch(Access::writes))
        .filter(uses -> uses.stream().map(use -> use.step().thread()).distinct().count() > 1)
        .sorted(Comparator.comparing(uses -> !isNear(uses)))
        .limit(MOST_RACES)
        .toList();
  }

  boolean isNear(List<Access> uses) {
    return uses.stream().anyMatch(use -> blamed.contains(use.site()));
  }

  /** Adds a declaration to a {@code .hyn} program, after the variables that open it. */
  Patch declare(Patch patch, String declaration) {
    List<StatementNode> opening =
        top.stream()
            .takeWhile(
                site ->
                    site.is(SourceStatement.Kind.VARIABLE)
                        || site.is(SourceStatement.Kind.DECLARATION))
            .filter(site -> site.children.isEmpty())
            .toList();
    return opening.isEmpty()
        ? patch.before(top.get(0), declaration)
        : patch.after(opening.get(opening.size() - 1), declaration);
  }
}
