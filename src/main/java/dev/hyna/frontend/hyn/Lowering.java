package dev.hyna.frontend.hyn;

import dev.hyna.policy.Hollow;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks statements and turns them into steps, in one pass: the index of a {@code parallel} is a
 * constant in each copy, so even types can differ between copies. Each method takes the label
 * before a statement and returns the one after it.
 */
final class Lowering {
  private static final int NO_LOOP = -1;
  private static final int LOOP_IN_OTHER_THREAD = -2;

  /** Where a statement stands. {@code loopExit} is the label that a {@code break} goes to. */
  private record Site(
      ThreadDraft thread, LexicalScope scope, Origin.@Nullable Call call, int loopExit) {
    Site in(LexicalScope inner) {
      return new Site(thread, inner, call, loopExit);
    }

    Site inLoop(int exit) {
      return new Site(thread, scope, call, exit);
    }

    Site inBranch(ThreadDraft branch) {
      return new Site(
          branch, scope.inner(), call, loopExit == NO_LOOP ? NO_LOOP : LOOP_IN_OTHER_THREAD);
    }

    int step(int from, Expr guard, List<Effect> effects, Origin.Kind kind, Span span) {
      return thread.step(from, guard, effects, new Origin(kind, span, call));
    }

    int statement(int from, List<Effect> effects, Span span) {
      return step(from, Expr.of(true), effects, Origin.Kind.STATEMENT, span);
    }
  }

  private final LoadContext context;
  private final Errors errors;
  private final ProgramDraft draft;
  private final LexicalScope globals;
  private final Procedures procedures;
  private final StepLowering single;
  private final Arguments arguments;

  /** False where code is only checked: calls are not followed, and one copy stands for all. */
  private final boolean expands;

  private final Set<Item.Procedure> inlined = Collections.newSetFromMap(new IdentityHashMap<>());

  private Lowering(
      LoadContext context,
      ProgramDraft draft,
      LexicalScope globals,
      Procedures procedures,
      boolean expands) {
    this.context = context;
    this.errors = context.errors();
    this.draft = draft;
    this.globals = globals;
    this.procedures = procedures;
    this.expands = expands;
    this.single = new StepLowering(context, draft);
    this.arguments = new Arguments(context, draft);
  }

  /** Lowers the top-level statements, and checks the procedures that they never call. */
  static void lower(
      List<Item> items, LexicalScope globals, ProgramDraft draft, LoadContext context) {
    Procedures procedures = new Procedures(items, globals, context);
    Lowering lowering =
        new Lowering(context, draft, globals, procedures, !procedures.isRecursive());
    Site main = new Site(draft.mainThread(), globals, null, NO_LOOP);
    int at = ThreadDraft.ENTRY;
    for (Item item : items) {
      if (!(item instanceof Item.Declaration || item instanceof Item.Variables)) {
        at = lowering.statement(item, at, main);
      }
    }
    main.thread().merge(at, ThreadDraft.EXIT);
    for (Procedures.Signature signature : procedures.all()) {
      if (!lowering.inlined.contains(signature.declaration())) {
        Span name = signature.declaration().name().span();
        context
            .errors()
            .warn(
                Hollow.UNREACHABLE,
                name,
                "no run calls " + Errors.quote(name) + ", so its statements are not checked");
        Lowering scratch = lowering.scratch();
        LexicalScope parameters = globals.anywhere();
        scratch.arguments.standIn(signature, parameters);
        scratch.checkOnly(signature.declaration().body(), parameters);
      }
    }
  }

  private Lowering scratch() {
    return new Lowering(context, new ProgramDraft(errors), globals, procedures, false);
  }

  private void checkOnly(Item.Block body, LexicalScope scope) {
    block(body, ThreadDraft.ENTRY, new Site(draft.mainThread(), scope, null, NO_LOOP));
  }

  private int statement(Item item, int from, Site site) {
    context.meter().grow(1, item.span());
    LexicalScope scope = site.scope();
    if (item instanceof Item.Assign assign) {
      return site.statement(from, single.assign(assign, scope), item.span());
    } else if (item instanceof Item.Variables variables) {
      return site.statement(from, single.declare(variables, scope), item.span());
    } else if (item instanceof Item.Emit emit) {
      return site.statement(from, single.emit(emit, scope), item.span());
    } else if (item instanceof Item.Command command) {
      return command(command, from, site);
    } else if (item instanceof Item.Atomic atomic) {
      return atomic(atomic, from, site);
    } else if (item instanceof Item.Block block) {
      return block(block, from, site);
    } else if (item instanceof Item.If choice) {
      return choice(choice, from, site);
    } else if (item instanceof Item.Loop loop) {
      return loop(loop, from, site);
    } else if (item instanceof Item.Call call) {
      return call(call, from, site);
    } else if (item instanceof Item.Parallel parallel) {
      return parallel(parallel, from, site);
    } else if (item instanceof Item.Copies copies) {
      return copies(copies, from, site);
    }
    errors.add(
        HynError.MISPLACED,
        item.span(),
        Errors.quote(item.span()) + " must stand at the top level, outside all braces",
        "only `var` declares something inside a block");
    ((Item.Declaration) item).names().forEach(name -> errors.doubt(name.text()));
    return from;
  }

  private int block(Item.Block block, int from, Site outer) {
    context.meter().descend(1, block.span());
    Site site = outer.in(outer.scope().inner());
    int at = from;
    for (Item item : block.items()) {
      at = statement(item, at, site);
    }
    context.meter().ascend(1);
    return at;
  }

  private int command(Item.Command command, int from, Site site) {
    Span span = command.span();
    return switch (command.verb()) {
      case SKIP -> site.statement(from, List.of(), span);
      case READ -> site.statement(from, single.read(command, site.scope()), span);
      case OUTPUT -> site.statement(from, single.output(command, site.scope()), span);
      case ASSERT -> site.statement(from, single.check(command, site.scope()), span);
      case BREAK -> leaveLoop(span, from, site);
      case LOCK, UNLOCK -> {
        String mutex = single.mutex(command, site.scope());
        Origin.Kind kind =
            command.verb() == Item.Verb.LOCK ? Origin.Kind.WAIT : Origin.Kind.STATEMENT;
        yield mutex == null
            ? from
            : site.thread().mutexStep(from, mutex, new Origin(kind, span, site.call()));
      }
    };
  }

  private int leaveLoop(Span span, int from, Site site) {
    if (site.loopExit() == NO_LOOP) {
      errors.add(
          HynError.MISPLACED,
          span,
          "`break` is not inside a loop",
          site.call() == null ? null : "it cannot leave a loop of the procedure's caller");
    } else if (site.loopExit() == LOOP_IN_OTHER_THREAD) {
      errors.add(
          HynError.MISPLACED,
          span,
          "`break` cannot leave a parallel branch",
          "the loop belongs to another thread; set a variable that its condition tests");
    } else {
      site.thread().merge(site.statement(from, List.of(), span), site.loopExit());
    }
    return site.thread().newLabel();
  }

  private int atomic(Item.Atomic atomic, int from, Site site) {
    Term condition = atomic.condition();
    Expr guard =
        condition == null
            ? Expr.of(true)
            : context.expressions().condition(condition, site.scope());
    return site.step(
        from,
        guard,
        single.atomic(atomic.body(), site.scope()),
        condition == null ? Origin.Kind.STATEMENT : Origin.Kind.WAIT,
        atomic.span());
  }

  /** The labels after a condition. */
  private record Fork(int onTrue, int onFalse) {}

  private Fork test(Term term, int from, Site site) {
    Expr condition = context.expressions().condition(term, site.scope());
    return new Fork(
        site.step(from, condition, List.of(), Origin.Kind.BRANCH_TRUE, term.span()),
        site.step(from, Expr.not(condition), List.of(), Origin.Kind.BRANCH_FALSE, term.span()));
  }

  private int choice(Item.If choice, int from, Site site) {
    int end = site.thread().newLabel();
    int at = from;
    for (Item.Arm arm : choice.arms()) {
      Fork fork = test(arm.condition(), at, site);
      site.thread().merge(block(arm.body(), fork.onTrue(), site), end);
      at = fork.onFalse();
    }
    Item.Block otherwise = choice.otherwise();
    site.thread().merge(otherwise == null ? at : block(otherwise, at, site), end);
    return end;
  }

  private int loop(Item.Loop loop, int head, Site site) {
    int exit = site.thread().newLabel();
    Site inside = site.inLoop(exit);
    Fork fork =
        test(loop.condition(), loop.testsFirst() ? head : block(loop.body(), head, inside), site);
    site.thread()
        .merge(loop.testsFirst() ? block(loop.body(), fork.onTrue(), inside) : fork.onTrue(), head);
    site.thread().merge(fork.onFalse(), exit);
    return exit;
  }

  private int call(Item.Call call, int from, Site site) {
    if (site.scope().find(call.name(), Symbol.Kind.PROCEDURE) == null) {
      return from;
    }
    Procedures.Signature signature = procedures.named(call.name().text());
    LexicalScope parameters = globals.anywhere();
    context.meter().grow(signature.formals().size(), call.span());
    List<Effect> binding = arguments.bind(call, signature, site.scope(), parameters);
    // A body has the same errors at every call.
    if (!expands || (!inlined.add(signature.declaration()) && errors.any())) {
      return from;
    }
    int at = binding.isEmpty() ? from : site.statement(from, binding, call.span());
    Origin.Call inner = new Origin.Call(call.name().text(), call.span(), site.call());
    return block(
        signature.declaration().body(), at, new Site(site.thread(), parameters, inner, NO_LOOP));
  }

  private int parallel(Item.Parallel parallel, int from, Site site) {
    List<Site> branches = new ArrayList<>();
    for (Item branch : parallel.branches()) {
      String name =
          branch instanceof Item.Call ? branch.span().text() : "branch " + (branches.size() + 1);
      branches.add(site.inBranch(draft.thread(site.thread(), name, branch.span())));
    }
    return startAndJoin(parallel.branches(), branches, parallel.span(), from, site);
  }

  private int copies(Item.Copies copies, int from, Site site) {
    Type range = context.shapes().copies(copies.range(), site.scope());
    if (range == null || range.size().signum() <= 0) {
      LexicalScope scope = site.scope().inner();
      scope.declare(copies.index(), new Symbol.Broken(Symbol.Kind.CONSTANT));
      scratch().checkOnly(copies.body(), scope);
      return from;
    }
    List<Site> branches = new ArrayList<>();
    BigInteger last = expands ? range.max() : range.min();
    for (BigInteger i = range.min(); i.compareTo(last) <= 0; i = i.add(BigInteger.ONE)) {
      Value value = range.valueOf(i);
      Site branch =
          site.inBranch(
              draft.thread(site.thread(), copies.index().text() + " = " + value, copies.span()));
      branch.scope().declare(copies.index(), new Symbol.Fixed(Symbol.Kind.CONSTANT, value));
      branches.add(branch);
    }
    return startAndJoin(
        Collections.nCopies(branches.size(), copies.body()), branches, copies.span(), from, site);
  }

  private int startAndJoin(
      List<? extends Item> bodies, List<Site> branches, Span span, int from, Site site) {
    List<Effect> starts = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      ThreadDraft thread = branches.get(i).thread();
      thread.merge(statement(bodies.get(i), ThreadDraft.ENTRY, branches.get(i)), ThreadDraft.EXIT);
      starts.add(new Effect.Start(thread.id()));
    }
    int waiting = site.step(from, Expr.of(true), starts, Origin.Kind.CONTROL, span);
    return site.step(waiting, allIdle(branches), List.of(), Origin.Kind.CONTROL, span);
  }

  private static Expr allIdle(List<Site> branches) {
    int half = branches.size() / 2;
    return half == 0
        ? Expr.not(new Expr.Running(branches.get(0).thread().id()))
        : Expr.and(
            allIdle(branches.subList(0, half)), allIdle(branches.subList(half, branches.size())));
  }
}
