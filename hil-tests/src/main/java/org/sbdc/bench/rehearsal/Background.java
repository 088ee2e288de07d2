package org.sbdc.bench.rehearsal;

import java.io.IOException;

/** Threads that each serve one connection or pipe, and end with it. */
final class Background {
  interface Job {
    void run() throws IOException, InterruptedException;
  }

  private Background() {}

  static void run(String name, Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException | InterruptedException closed) {
                // The other end has gone, so the job is done.
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
  }
}
