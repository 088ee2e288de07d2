package org.sbdc.core.tasks;

import org.sbdc.core.Internal;
import org.sbdc.core.decoding.Numbers;
import org.sbdc.core.rounds.NamedNumbers;

/** The named numbers that configure one robot's task, such as its start. Immutable. */
public final class Settings implements NamedNumbers {
  public static final Settings NONE = new Settings(new String[0], new double[0][]);

  private final String[] names;
  private final double[][] values;

  private Settings(String[] names, double[][] values) {
    this.names = names;
    this.values = values;
  }

  /** Returns these settings with one added or replaced. */
  public Settings with(String name, double... numbers) {
    int at = indexOf(name);
    int size = Math.max(names.length, at + 1);
    Settings copy = new Settings(new String[size], new double[size][]);
    System.arraycopy(names, 0, copy.names, 0, names.length);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    copy.names[at] = name;
    copy.values[at] = copyOf(numbers);
    return copy;
  }

  /** The same for a text, which is kept as one number for each char. See {@link #isText}. */
  @Internal
  public Settings withText(String name, String text) {
    double[] chars = new double[text.length()];
    for (int at = 0; at < chars.length; at++) {
      chars[at] = text.charAt(at);
    }
    return with(name, chars);
  }

  @Internal
  public String text(String name) {
    double[] numbers = numbers(name);
    char[] chars = new char[numbers.length];
    for (int at = 0; at < chars.length; at++) {
      chars[at] = (char) numbers[at];
    }
    return new String(chars);
  }

  /** Whether a setting of this name holds a text, which a file should show as one. */
  @Internal
  public static boolean isText(String name) {
    return name.startsWith("text.");
  }

  public int size() {
    return names.length;
  }

  public String name(int index) {
    return names[index];
  }

  @Override
  public boolean has(String name) {
    return indexOf(name) < names.length;
  }

  /** Returns a copy of a setting's numbers. */
  @Override
  public double[] numbers(String name) {
    if (!has(name)) {
      throw new IllegalArgumentException("the task needs the setting '" + name + "'");
    }
    return copyOf(values[indexOf(name)]);
  }

  @Override
  public double number(String name) {
    double[] numbers = numbers(name);
    if (numbers.length != 1) {
      throw new IllegalArgumentException("the setting '" + name + "' must be one number");
    }
    return numbers[0];
  }

  private int indexOf(String name) {
    int at = 0;
    while (at < names.length && !names[at].equals(name)) {
      at++;
    }
    return at;
  }

  private static double[] copyOf(double[] numbers) {
    double[] copy = new double[numbers.length];
    Numbers.copy(numbers, copy);
    return copy;
  }
}
