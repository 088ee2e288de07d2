package org.sbdc.bench.pins;

import com.pi4j.io.exception.IOException;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.plugin.mock.provider.i2c.MockI2C;
import com.pi4j.plugin.mock.provider.i2c.MockI2CProviderImpl;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** I²C buses with models on them. Pi4J's own mock only hands back the bytes that it was given. */
final class MockBus {
  private final int number;
  private final Map<List<Integer>, ChipModel> chips = new HashMap<>();
  private final Set<Integer> numbers = new HashSet<>();
  private long writes;
  private boolean clockHeld;

  MockBus(int number) {
    this.number = number;
    numbers.add(number);
  }

  static IOException noAnswer() {
    return new IOException("Remote I/O error");
  }

  /** Puts a chip on the chassis's bus. */
  void plug(int address, ChipModel chip) {
    plug(number, address, chip);
  }

  synchronized void plug(int bus, int address, ChipModel chip) {
    numbers.add(bus);
    chips.put(List.of(bus, address), chip);
  }

  synchronized void unplug(int address) {
    chips.keySet().removeIf(place -> place.get(1) == address);
  }

  /** The buses share their wires through a multiplexer, so no chip on any of them answers again. */
  synchronized IOException holdClockLow() {
    clockHeld = true;
    return new IOException("Connection timed out");
  }

  synchronized long writes() {
    return writes;
  }

  I2CProvider provider() {
    return new MockI2CProviderImpl() {
      @Override
      public I2C create(I2CConfig config) {
        if (!numbers.contains(config.bus())) {
          throw new IOException("/dev/i2c-" + config.bus() + " does not exist");
        }
        return new Device(this, config);
      }
    };
  }

  private ChipModel at(int bus, int address) {
    if (clockHeld) {
      throw holdClockLow();
    }
    ChipModel chip = chips.get(List.of(bus, address));
    if (chip == null) {
      throw noAnswer();
    }
    return chip;
  }

  private final class Device extends MockI2C {
    Device(I2CProvider provider, I2CConfig config) {
      super(provider, config);
    }

    @Override
    public int write(byte[] data, int offset, int length) {
      synchronized (MockBus.this) {
        at(bus(), device()).write(Arrays.copyOfRange(data, offset, offset + length));
        writes++;
        return length;
      }
    }

    @Override
    public int readRegister(byte[] request, byte[] buffer, int offset, int length) {
      byte[] answer = new byte[length];
      synchronized (MockBus.this) {
        at(bus(), device()).read(request, answer);
      }
      System.arraycopy(answer, 0, buffer, offset, length);
      return length;
    }
  }
}
