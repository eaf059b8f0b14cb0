package dev.hyna.check.term;

import com.microsoft.z3.BitVecNum;
import com.microsoft.z3.Context;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Statistics;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import dev.hyna.work.Budget;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One question to Z3. No other class names Z3's, so its library is loaded only when this one is.
 *
 * <p>Each question gets a context of its own and a limit in Z3's own count of work, so the answer
 * depends neither on earlier questions nor on the clock.
 */
final class Z3Call {
  /** So many of a budget's units take about as long as one of Z3's. */
  private static final long UNIT = 3;

  private static final long CONTEXT_WORK = 100_000;
  private static final long MOST_MEGABYTES = 600;
  private static final long POLL_NANOS = 20_000_000;

  /** The model is null unless there is one; {@code decided} tells whether that is certain. */
  record Reply(boolean decided, @Nullable Map<String, BigInteger> model) {}

  static {
    new Context().close();
    removeUnpackedLibrary();
  }

  private final Context context = new Context();
  private boolean open = true;

  private Z3Call() {}

  /**
   * Z3's loader unpacks 35 MB and deletes them at a normal exit, but the playground and the
   * language server kill their workers. Linux tells where the files are, and needs them no longer.
   */
  private static void removeUnpackedLibrary() {
    try (Stream<String> mappings = Files.lines(Path.of("/proc/self/maps"))) {
      for (String mapping :
          mappings.filter(line -> line.matches(".*/turnkey\\d+/libz3(java)?\\.so")).toList()) {
        File library = new File(mapping.substring(mapping.indexOf('/')));
        if (library.delete()) {
          library.getParentFile().delete();
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // Elsewhere they go at the exit.
    }
  }

  /** Spends about so much work at most. Throws a {@link LinkageError} where Z3 cannot be loaded. */
  static Reply ask(String script, long work, Budget budget) {
    Z3Call call = new Z3Call();
    Thread watch = new Thread(() -> call.interruptAtEnd(budget), "hyna-z3-watch");
    watch.setDaemon(true);
    try {
      watch.start();
      return call.solve(script, work, budget);
    } catch (Z3Exception e) {
      budget.poll();
      if (String.valueOf(e.getMessage()).contains("memory")) {
        budget.spend(work);
        return new Reply(false, null);
      }
      throw e;
    } finally {
      call.close();
    }
  }

  private Reply solve(String script, long work, Budget budget) {
    com.microsoft.z3.Solver solver = context.mkSolver("QF_BV");
    Params limits = context.mkParams();
    limits.add("rlimit", (int) Math.min(Math.max(1, work / UNIT), Integer.MAX_VALUE));
    // The JVM's limit does not cover Z3's memory.
    limits.add(
        "max_memory", (int) Math.min(MOST_MEGABYTES, Runtime.getRuntime().maxMemory() >> 21));
    solver.setParameters(limits);
    solver.fromString(script);
    Status status = solver.check();
    Statistics.Entry count = solver.getStatistics().get("rlimit count");
    long used = count == null ? work : UNIT * (long) Double.parseDouble(count.getValueString());
    Map<String, BigInteger> values =
        status == Status.SATISFIABLE ? values(solver.getModel()) : null;
    budget.spend(CONTEXT_WORK + 10L * script.length() + used);
    budget.poll();
    return new Reply(status != Status.UNKNOWN, values);
  }

  private static Map<String, BigInteger> values(Model model) {
    Map<String, BigInteger> values = new HashMap<>();
    for (FuncDecl<?> constant : model.getConstDecls()) {
      if (model.getConstInterp(constant) instanceof BitVecNum number) {
        values.put(constant.getName().toString(), number.getBigInteger());
      }
    }
    return values;
  }

  private void interruptAtEnd(Budget budget) {
    while (true) {
      LockSupport.parkNanos(POLL_NANOS);
      synchronized (this) {
        if (!open) {
          return;
        }
        if (budget.ended() != null) {
          context.interrupt();
        }
      }
    }
  }

  private synchronized void close() {
    open = false;
    context.close();
  }
}
