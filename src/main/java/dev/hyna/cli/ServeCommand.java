package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.source.InputException;
import dev.hyna.web.Playground;
import dev.hyna.web.PlaygroundLimits;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code hyna serve}. */
final class ServeCommand implements Command {
  /** Browsers keep saved work apart by port, so the usual one must never change. */
  private static final int USUAL_PORT = 8421;

  private final Syntax syntax;
  private final Syntax.Checked<Long> port;
  private final Supplier<@Nullable String> address;
  private final Syntax.Checked<Optional<Duration>> timeout;
  private final Syntax.Checked<Long> memory;
  private final Syntax.Checked<Long> checks;

  ServeCommand(Syntax syntax) {
    this.syntax = syntax;
    PlaygroundLimits usual = PlaygroundLimits.DEFAULT;
    port =
        syntax.number(
            "--port",
            "PORT",
            USUAL_PORT,
            0,
            65535,
            "The default is " + USUAL_PORT + "; 0 takes any free port.");
    address =
        syntax.text(
            "--host",
            "HOST",
            "The address or name to listen on. The default is 127.0.0.1, which only this machine can reach.");
    timeout = syntax.timeout("For each check; the default is " + usual.timeout().toSeconds() + ".");
    memory =
        syntax.number(
            "--memory",
            "MB",
            usual.megabytes(),
            64,
            1 << 20,
            "The heap of each check; the default is " + usual.megabytes() + ".");
    checks =
        syntax.number(
            "--checks",
            "N",
            usual.checks(),
            1,
            64,
            "How many checks run at once; the default is " + usual.checks() + ".");
    syntax.footer(
        "Examples:",
        "  hyna serve",
        "  hyna serve --host 0.0.0.0 --checks 8    # for a whole class");
  }

  @Override
  public Exit run(Host host) throws InputException {
    PlaygroundLimits limits =
        PlaygroundLimits.of(
            timeout.get().orElse(PlaygroundLimits.DEFAULT.timeout()),
            memory.get().intValue(),
            checks.get().intValue());
    String name = Objects.requireNonNullElse(address.get(), "127.0.0.1");
    if (name.isBlank()) {
      throw unknownHost(name);
    }
    // The JDK's server takes these only as properties of the process.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("jdk.httpserver.maxConnections", "1000");
    try (Playground playground = new Playground(name, port.get().intValue(), limits)) {
      host.out().println("The playground is at " + playground.url() + " (Ctrl+C stops it)");
      if (!playground.isLoopback()) {
        host.err()
            .println(
                "warning: whoever can reach this machine's address can open the playground and run checks");
      }
      new CountDownLatch(1).await();
    } catch (UnknownHostException e) {
      throw unknownHost(name);
    } catch (IOException e) {
      throw Failure.USAGE.because(
          "cannot serve on port " + port.get() + " of " + name + ": " + e.getMessage(),
          "choose another --port or --host");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Exit.OK;
  }

  private InputException unknownHost(String name) {
    return syntax.misuse("--host takes an address or a name of this machine, not '" + name + "'");
  }
}
