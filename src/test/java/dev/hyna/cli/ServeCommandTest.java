package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ServeCommandTest {
  /** The port is taken on loopback alone, so this also shows where the server listens. */
  @Test
  void aPortInUseIsBadInput() throws IOException {
    try (ServerSocket taken =
        new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      Invocation serve = Invocation.of("serve", "--port", taken.getLocalPort());
      assertEquals(2, serve.status());
      assertTrue(
          serve.err().contains("port " + taken.getLocalPort() + " of 127.0.0.1"), serve.err());
    }
  }

  @ParameterizedTest
  @CsvSource({"--port, 65536", "--host, ''", "--timeout, 0", "--memory, 1", "--checks, 0"})
  void aBadLimitIsBadInput(String option, String value) {
    Invocation serve = Invocation.of("serve", option, value);
    assertEquals(2, serve.status());
    assertTrue(serve.err().contains(option + " takes"), serve.err());
  }
}
