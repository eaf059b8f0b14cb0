package dev.hyna.cli;

import dev.hyna.analysis.Batch;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.explain.Wording;
import dev.hyna.report.Columns;
import dev.hyna.work.Budget;
import dev.hyna.work.Progress;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;

/** One line on standard error that a long check keeps rewriting. Only a terminal gets it. */
final class ProgressLine implements Batch.Listener, AutoCloseable {
  private static final Duration QUIET = Duration.ofMillis(500);
  private static final String ERASE = "\r\033[K";

  private final Host host;
  private final int files;
  private final Consumer<Report> each;

  private boolean isShown;
  private boolean hasHook;

  private boolean exiting;

  /** The last file whose leak was announced. */
  private int announced = -1;

  ProgressLine(Host host, int files, Consumer<Report> each) {
    this.host = host;
    this.files = files;
    this.each = each;
  }

  @Override
  public void finished(Report report) {
    close();
    each.accept(report);
  }

  @Override
  public boolean wantsToStop() {
    return host.isStopped();
  }

  @Override
  public synchronized void waiting(int index, Input input, Budget budget) {
    host.printOwed();
    if (!host.terminal().err()
        || host.isDumb()
        || exiting
        || budget.elapsed().compareTo(QUIET) < 0) {
      return;
    }
    if (!hasHook) {
      hasHook = true;
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(this::eraseForGood));
      } catch (IllegalStateException shuttingDown) {
        exiting = true;
        return;
      }
    }
    isShown = true;
    String leak = budget.progress().leak();
    if (leak != null && announced != index) {
      announced = index;
      host.err()
          .println(
              ERASE
                  + Columns.safe(
                      input.name()
                          + " breaks "
                          + Wording.code(leak)
                          + "; looking for more findings, until Ctrl-C"));
    }
    Runtime runtime = Runtime.getRuntime();
    String figures =
        figures(budget.progress(), budget.elapsed(), runtime.totalMemory() - runtime.freeMemory());
    String count = files > 1 ? "[" + (index + 1) + "/" + files + "] " : "";
    // A line that wrapped could not be erased.
    int room = host.columns() - 1;
    String name =
        Columns.cut(
            count + Columns.safe(input.name().substring(input.name().lastIndexOf('/') + 1)),
            Math.max(12, room - figures.length() - 2));
    host.err().print(ERASE + Columns.cut(name + ": " + figures, room));
  }

  static String figures(Progress progress, Duration elapsed, long bytes) {
    double worlds = progress.worlds();
    return rounded(worlds)
        + " worlds, "
        + rounded((double) progress.slices())
        + " slices, "
        + rounded(worlds * 1000 / (double) elapsed.toMillis())
        + " worlds/s, "
        + (bytes >> 20)
        + " MB, "
        + elapsed.toSeconds()
        + " s";
  }

  private static String rounded(double count) {
    if (count < 1e4) {
      return Long.toString(Math.round(count));
    }
    int thousands = (int) Math.log10(count) / 3;
    return thousands > 3
        ? String.format(Locale.ROOT, "%.1e", count)
        : String.format(
            Locale.ROOT, "%.1f%c", count / Math.pow(1000, thousands), "kMG".charAt(thousands - 1));
  }

  /** Erases the line; a later check may show it again. */
  @Override
  public synchronized void close() {
    if (isShown) {
      host.err().print(ERASE);
    }
    isShown = false;
  }

  /** After Ctrl-C, the shell's prompt must not find the line there. */
  private synchronized void eraseForGood() {
    exiting = true;
    close();
  }
}
