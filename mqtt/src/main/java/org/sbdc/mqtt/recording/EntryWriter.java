package org.sbdc.mqtt.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.bundle.PrivateFiles;

/**
 * Carries entries from any thread to one file, on a thread of its own. A replay needs every entry
 * since the start, so the first one that cannot be kept ends the recording.
 */
@Internal
public final class EntryWriter {
  private static final long FLUSH_MILLIS = 1000;
  private static final long CLOSE_MILLIS = 10_000;

  /** Makes room for the file and names it. It runs on the spool's thread. */
  @FunctionalInterface
  public interface Site {
    Path prepare() throws IOException;
  }

  /**
   * What a recording may use.
   *
   * @param spareBytes of the disk, which are left for latches and results
   * @param waits whether a slow disk holds up the caller, which only virtual time can afford
   */
  public record Limits(int bufferBytes, long fileBytes, long spareBytes, boolean waits) {
    public static final long SPARE_BYTES = 16 << 20;

    /** For the one file of a whole swarm. */
    public static Limits ofSwarm(boolean waits) {
      return new Limits(4 << 20, 1 << 30, SPARE_BYTES, waits);
    }
  }

  private final Limits limits;
  private final Consumer<String> warnings;
  // Not the thread: a later Java keeps an ended thread's task, and so every earlier spool.
  private final CountDownLatch written = new CountDownLatch(1);
  private ByteBuffer filling;
  private long bytesTaken = (long) Entry.firstLine().limit() + Entry.end(true).limit();
  private boolean ended;
  private String loss = "";

  private EntryWriter(Limits limits, Consumer<String> warnings) {
    this.limits = limits;
    this.warnings = warnings;
    filling = ByteBuffer.allocate(limits.bufferBytes);
  }

  /** The heading is written at once, so that the file tells what it is from its first moment. */
  public static EntryWriter start(
      Site site, Limits limits, Consumer<String> warnings, ByteBuffer... heading) {
    EntryWriter spool = new EntryWriter(limits, warnings);
    Arrays.stream(heading).map(ByteBuffer::duplicate).forEach(spool::add);
    Thread thread = new Thread(() -> spool.run(site), "sbdc-recording");
    thread.setDaemon(true);
    thread.start();
    return spool;
  }

  public synchronized void add(ByteBuffer entry) {
    bytesTaken += entry.remaining();
    if (bytesTaken > limits.fileBytes) {
      end("it has reached its limit of " + (limits.fileBytes >> 20) + " MB");
    }
    while (!ended && entry.remaining() > filling.remaining()) {
      if (filling.position() == 0) {
        filling = ByteBuffer.allocate(entry.remaining() + limits.bufferBytes);
      } else if (limits.waits) {
        notifyAll();
        pause();
      } else {
        end("the disk is too slow");
      }
    }
    if (!ended && isHalfFull(filling.put(entry))) {
      notifyAll();
    }
  }

  /** Takes no more entries. It does not wait for the disk. */
  public void finish() {
    end("");
  }

  /** Finishes, and waits a while for the disk. */
  public void close() {
    finish();
    try {
      boolean unused = written.await(CLOSE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void end(String cause) {
    if (!ended) {
      ended = true;
      loss = cause;
      notifyAll();
    }
  }

  private void run(Site site) {
    String cause;
    try {
      cause = write(site.prepare());
    } catch (IOException | RuntimeException e) {
      cause = "it cannot be written (" + e.getMessage() + ")";
    }
    end(cause);
    if (!cause.isEmpty()) {
      warnings.accept("the recording ends here, since " + cause + ". The run goes on");
    }
    written.countDown();
  }

  /** Returns why entries were left out, or nothing. */
  private String write(Path path) throws IOException {
    try (FileChannel file = PrivateFiles.openToAppend(path)) {
      FileStore disk = Files.getFileStore(path);
      writeAll(file, Entry.firstLine());
      ByteBuffer batch = ByteBuffer.allocate(limits.bufferBytes);
      String cause = "";
      for (boolean first = true, last = false; !last; first = false) {
        synchronized (this) {
          if (!first && !ended && !isHalfFull(filling)) {
            pause();
          }
          ByteBuffer full = filling;
          filling = batch.clear();
          batch = full.flip();
          last = ended;
          cause = loss;
          notifyAll();
        }
        if (disk.getUsableSpace() - batch.remaining() < limits.spareBytes) {
          cause = "the disk is nearly full";
          break;
        }
        writeAll(file, batch);
        if (!limits.waits) {
          file.force(false);
        }
      }
      writeAll(file, Entry.end(cause.isEmpty()));
      return cause;
    }
  }

  private static boolean isHalfFull(ByteBuffer buffer) {
    return buffer.position() > buffer.remaining();
  }

  @SuppressWarnings("WaitNotInLoop") // Waking early does no harm to either caller.
  private synchronized void pause() {
    try {
      wait(FLUSH_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      end("it was interrupted");
    }
  }

  private static void writeAll(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }
}
