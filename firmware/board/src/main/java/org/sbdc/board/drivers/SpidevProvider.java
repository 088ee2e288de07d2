package org.sbdc.board.drivers;

import com.pi4j.context.Context;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.io.spi.SpiProviderBase;
import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;

/**
 * SPI through the kernel's {@code spidev}. Pi4J 2.8's own provider passes the request of {@code
 * ioctl} in 64 bits, so on a 32-bit system the arguments shift and no device opens.
 */
final class SpidevProvider extends SpiProviderBase {
  interface LibC extends Library {
    int open(String path, int flags) throws LastErrorException;

    int ioctl(int file, NativeLong request, Pointer argument) throws LastErrorException;

    int close(int file);
  }

  SpidevProvider() {
    super("sbdc-spidev", "spidev");
  }

  @Override
  public Spi create(SpiConfig config) {
    Spi device = new Device(this, config);
    context.registry().add(device);
    return device;
  }

  private static final class Device extends SpiBase {
    private static final int READ_WRITE = 2;
    private static final NativeLong WRITE_MODE = new NativeLong(0x40016B01);
    private static final NativeLong ONE_MESSAGE = new NativeLong(0x40206B00);
    private static final int LONGEST_TRANSFER = 4096;

    // Places in a struct spi_ioc_transfer, which is the same on every processor.
    private static final int SENT = 0;
    private static final int RECEIVED = 8;
    private static final int LENGTH = 16;
    private static final int HERTZ = 20;
    private static final int BITS_PER_WORD = 26;
    private static final int MESSAGE_BYTES = 32;

    private final LibC libc = Native.load("c", LibC.class);
    private final Memory message = new Memory(MESSAGE_BYTES);
    private final Memory bytes = new Memory(LONGEST_TRANSFER);
    private final int file;

    Device(SpiProvider provider, SpiConfig config) {
      super(provider, config);
      String path =
          "/dev/spidev" + config.bus().getBus() + "." + config.getChipSelect().getChipSelect();
      file = libc.open(path, READ_WRITE);
      try {
        bytes.setByte(0, (byte) config.mode().getMode());
        libc.ioctl(file, WRITE_MODE, bytes);
      } catch (LastErrorException refused) {
        libc.close(file);
        throw refused;
      }
      // JNA widens a 32-bit address with its sign, and the kernel wants it without.
      long address = Pointer.nativeValue(bytes) & (-1L >>> (Long.SIZE - 8 * Native.POINTER_SIZE));
      message.clear();
      message.setLong(SENT, address);
      message.setLong(RECEIVED, address);
      message.setInt(HERTZ, config.baud());
      message.setByte(BITS_PER_WORD, (byte) Byte.SIZE);
      isOpen = true;
    }

    @Override
    public synchronized int transfer(byte[] sent, int from, byte[] into, int at, int length) {
      if (!isOpen) {
        throw new IllegalStateException("the SPI device is closed");
      }
      bytes.write(0, sent, from, length);
      message.setInt(LENGTH, length);
      libc.ioctl(file, ONE_MESSAGE, message);
      bytes.read(0, into, at, length);
      return length;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      read(one, 0, 1);
      return Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int at, int length) {
      return transfer(new byte[length], 0, into, at, length);
    }

    @Override
    public int write(byte one) {
      return write(new byte[] {one}, 0, 1);
    }

    @Override
    public int write(byte[] sent, int from, int length) {
      return transfer(sent, from, new byte[length], 0, length);
    }

    @Override
    public Spi shutdown(Context ending) {
      close();
      return super.shutdown(ending);
    }

    @Override
    public synchronized void close() {
      if (isOpen) {
        libc.close(file);
      }
      super.close();
    }
  }
}
