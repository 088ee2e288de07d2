package org.sbdc.mqtt.lawhost;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.sbdc.law.Law;

/** One robot's own copy of a law's classes, so that robots share no static field. */
final class LawClasses extends ClassLoader {
  static final String NAME = "law";

  private final Map<String, byte[]> code;

  LawClasses(Map<String, byte[]> code) {
    super(NAME, Law.class.getClassLoader());
    this.code = code;
  }

  /** The classes in a jar, by their names. */
  static Map<String, byte[]> in(byte[] jar) throws IOException {
    Map<String, byte[]> code = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().endsWith(".class")) {
          code.put(
              entry.getName().replaceFirst("\\.class$", "").replace('/', '.'), zip.readAllBytes());
        }
      }
    }
    return code;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = code.get(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }

  /** The top-level classes that could be the law. */
  List<Class<? extends Law>> candidates() throws ClassNotFoundException {
    List<Class<? extends Law>> laws = new ArrayList<>();
    for (String name : code.keySet()) {
      Class<?> type = loadClass(name);
      if (Law.class.isAssignableFrom(type)
          && type.getEnclosingClass() == null
          && !Modifier.isAbstract(type.getModifiers())) {
        laws.add(type.asSubclass(Law.class));
      }
    }
    return laws;
  }

  Law newLaw() throws ReflectiveOperationException {
    Constructor<? extends Law> constructor = candidates().get(0).getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }
}
