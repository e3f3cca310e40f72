package io.rebarwatch.benchmark;

import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Where processor time has gone so far, in seconds. */
final class CpuTimes {
  /** Linux keeps the first 15 characters of a thread's name. */
  private static final Map<String, String> WORK_BY_THREAD =
      Map.of(
          "C1 Compiler",
          "the quick JIT compiler",
          "C2 Compiler",
          "the optimising JIT compiler",
          "VM Thread",
          "collecting garbage",
          "executor-thread",
          "parsing and storing",
          "ForkJoinPool",
          "parsing and storing",
          "Assessing",
          "assessing");

  private CpuTimes() {}

  static double ofService(Replica replica) {
    return of(replica.program().handle());
  }

  /** Of the processes that are running: the open connections and the background workers. */
  static double ofDatabase(Servers servers) {
    return servers.sql("select pid from pg_stat_activity").stream()
        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
        .mapToDouble(CpuTimes::of)
        .sum();
  }

  /** The service's threads by their work; empty on a system other than Linux. */
  static Map<String, Double> byWork(Replica replica) {
    Map<String, Double> times = new TreeMap<>();
    File[] threads = new File("/proc/" + replica.program().handle().pid() + "/task").listFiles();
    for (File thread : threads == null ? new File[0] : threads) {
      Path folder = thread.toPath();
      try {
        long nanos = Long.parseLong(Files.readString(folder.resolve("schedstat")).split(" ")[0]);
        times.merge(work(Files.readString(folder.resolve("comm"))), nanos / 1e9, Double::sum);
      } catch (IOException ended) {
        continue;
      }
    }
    return times;
  }

  private static String work(String thread) {
    return WORK_BY_THREAD.entrySet().stream()
        .filter(known -> thread.startsWith(known.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("reading Kafka, publishing and the rest");
  }

  static double of(ProcessHandle process) {
    return process.info().totalCpuDuration().map(time -> time.toMillis() / 1e3).orElse(0.0);
  }
}
