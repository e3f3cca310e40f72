package io.rebarwatch.cli.servers;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Reserves and checks ports on the loopback address.
 *
 * <p>A server opens its port seconds after it was chosen, and nothing else may take it meanwhile.
 * So ports come from below the range that the system hands out by itself (from 32768 on Linux,
 * 49152 on macOS), and the UDP port of the same number is held as a claim. That leaves the TCP port
 * to the server, is seen by every other Rebarwatch, and ends with the process.
 */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  private static final int FIRST = 20_000;
  private static final int COUNT = 10_000;

  /** Keeps the UDP sockets reachable, since the garbage collector would close them. */
  private static final List<DatagramSocket> CLAIMS = new CopyOnWriteArrayList<>();

  private Ports() {}

  /** A free port, which is not given out again for as long as this process lives. */
  public static int reserve() {
    return reserve(ThreadLocalRandom.current().nextInt(FIRST, FIRST + COUNT));
  }

  /**
   * Reserves the first free port from {@code wanted} on. The search wraps round at the end of the
   * range.
   */
  static int reserve(int wanted) {
    for (int i = 0; i < COUNT; i++) {
      int port = FIRST + (wanted - FIRST + i) % COUNT;
      // Claim before testing: the test opens the port briefly, which could block a server that has
      // reserved it.
      if (claim(port) && isFree(port)) {
        return port;
      }
    }
    throw new StartException(
        "No port from %d to %d is free on %s for both TCP and UDP. Free some, or allow them."
            .formatted(FIRST, FIRST + COUNT - 1, LOOPBACK));
  }

  /** Checks a port that the user chose, and keeps {@link #reserve()} from giving it out. */
  public static void requireFree(int port, String option) {
    if (port < 1 || port > 65_535) {
      throw new StartException(option + " must be from 1 to 65535, but is " + port + ".");
    }
    if (port >= FIRST && port < FIRST + COUNT) {
      // If the claim fails, another process holds it, and that also keeps the port from being given
      // out.
      claim(port);
    }
    try {
      tryListening(port);
    } catch (IOException e) {
      throw new StartException(
          "Port "
              + port
              + " is taken or not allowed ("
              + e.getMessage()
              + "). Stop what uses it, or choose another with "
              + option
              + ".");
    }
  }

  private static boolean claim(int port) {
    try {
      return CLAIMS.add(new DatagramSocket(port, loopback()));
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isFree(int port) {
    try {
      tryListening(port);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static void tryListening(int port) throws IOException {
    new ServerSocket(port, 1, loopback()).close();
  }

  private static InetAddress loopback() throws IOException {
    return InetAddress.getAllByName(LOOPBACK)[0];
  }
}
