package dev.hyna.web;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** A running playground. */
public final class Playground implements AutoCloseable {
  private final HttpServer server;
  private final String name;
  private final boolean loopback;
  private final ClientThreads clients;
  private final WorkerPool checking;
  private final WorkerPool editing;

  /** Listens at once. With port 0, any free one is taken. */
  public Playground(String host, int port, PlaygroundLimits limits) throws IOException {
    InetAddress address = InetAddress.getByName(host);
    server = HttpServer.create(new InetSocketAddress(address, port), 1024);
    loopback = address.isLoopbackAddress();
    name =
        address.isAnyLocalAddress()
            ? "localhost"
            : host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    clients = new ClientThreads(limits.patience());
    checking = WorkerPool.withFastLane(limits);
    editing = new WorkerPool(limits.forEditing(), null);
    server.setExecutor(clients);
    server.createContext(
        "/", new Routes(new SiteGuard(name, loopback), clients, checking, editing));
    editing.warmUp();
    checking.warmUp();
    server.start();
  }

  /** Where a browser on this machine finds it. */
  public String url() {
    return "http://" + name + ":" + server.getAddress().getPort() + "/";
  }

  public boolean isLoopback() {
    return loopback;
  }

  @Override
  public void close() {
    server.stop(0);
    checking.close();
    editing.close();
    clients.close();
  }
}
