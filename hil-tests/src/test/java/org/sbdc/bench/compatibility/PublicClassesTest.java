package org.sbdc.bench.compatibility;

import static japicmp.model.JApiCompatibilityChangeType.METHOD_REMOVED_IN_SUPERCLASS;
import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtConstructor;
import javassist.CtMember;
import javassist.CtMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sbdc.bench.rig.Bench;
import org.sbdc.board.loop.Robot;
import org.sbdc.core.Internal;
import org.sbdc.mqtt.link.Link;
import org.sbdc.station.cli.Sbdc;

/**
 * Compares today's public classes with each release's, but for what that release marked internal.
 */
@Tag("slow")
class PublicClassesTest {
  private static final List<Class<?>> ONE_OF_EACH_MODULE =
      List.of(Internal.class, Link.class, Robot.class, Sbdc.class, Bench.class);
  private static final String INTERNAL = Internal.class.getName();
  private static final Path PROMISED = Path.of("src/test/resources/new-public-types.txt");

  @TempDir Path work;

  @ParameterizedTest
  @EnumSource
  void whatWasPublicStillCompilesAndLinks(Release release) throws Exception {
    List<JApiClass> broken = new ArrayList<>(comparison(release));
    broken.removeIf(not(PublicClassesTest::wasPromised));
    broken.forEach(PublicClassesTest::leaveOutInternalMembers);
    Options visibleChanges = Options.newDefault();
    visibleChanges.setAccessModifier(AccessModifier.PROTECTED);
    visibleChanges.setOutputOnlyModifications(true);
    new OutputFilter(visibleChanges).filter(broken);
    broken.removeIf(type -> type.isSourceCompatible() && type.isBinaryCompatible());
    broken.removeIf(PublicClassesTest::lostOnlyInternalInheritance);
    assertThat(broken)
        .withFailMessage(
            "A ! marks what no longer links, and a * what no longer compiles.%n%s",
            new StdoutOutputGenerator(visibleChanges, new ArrayList<>(broken)).generate())
        .isEmpty();
  }

  @Test
  void aNewPublicTypeIsInternalOrPromised() throws Exception {
    List<String> promised = Files.readAllLines(PROMISED);
    List<String> unmarked =
        comparison(Release.SECOND).stream()
            .filter(not(PublicClassesTest::wasPromised))
            .flatMap(type -> type.getNewClass().stream())
            .filter(PublicClassesTest::isForUsers)
            .map(CtClass::getName)
            .filter(not(promised::contains))
            .toList();
    assertThat(unmarked)
        .withFailMessage(
            "Mark these @Internal, or promise them to users in %s:%n%s",
            PROMISED, String.join("\n", unmarked))
        .isEmpty();
  }

  private List<JApiClass> comparison(Release release) throws IOException, URISyntaxException {
    List<Path> released = release.jars();
    var options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(released.stream().map(Path::toString).toList());
    options.setNewClassPath(
        List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
    List<JApiCmpArchive> before =
        released.stream()
            .filter(jar -> jar.getFileName().toString().startsWith("sbdc-"))
            .map(PublicClassesTest::archive)
            .toList();
    assertThat(before).hasSameSizeAs(ONE_OF_EACH_MODULE);
    List<JApiCmpArchive> now = new ArrayList<>();
    for (Class<?> type : ONE_OF_EACH_MODULE) {
      now.add(archive(jarOf(type)));
    }
    return new JarArchiveComparator(options).compare(before, now);
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), "n.a.");
  }

  /** japicmp reads only jars, and a module that is not packaged yet is a folder. */
  private Path jarOf(Class<?> type) throws URISyntaxException {
    Path source = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (!Files.isDirectory(source)) {
      return source;
    }
    Path jar = work.resolve(type.getSimpleName() + ".jar");
    String[] arguments = {"c0f", jar.toString(), "-C", source.toString(), "."};
    assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments))
        .isZero();
    return jar;
  }

  private static boolean wasPromised(JApiClass type) {
    return type.getOldClass().filter(PublicClassesTest::isForUsers).isPresent();
  }

  /** Only the release's own marks count, since a later mark takes back no promise. */
  private static void leaveOutInternalMembers(JApiClass type) {
    type.getMethods().removeIf(method -> isInternal(method.getOldMethod()));
    type.getConstructors().removeIf(constructor -> isInternal(constructor.getOldConstructor()));
    type.getConstructors()
        .removeIf(
            constructor ->
                constructor
                    .getOldConstructor()
                    .filter(PublicClassesTest::takesAnInternalType)
                    .isPresent());
    type.getFields().removeIf(field -> isInternal(field.getOldFieldOptional()));
  }

  /** japicmp also faults a class for what its ancestors lost, even if that was internal. */
  private static boolean lostOnlyInternalInheritance(JApiClass type) {
    boolean ownMembersHold =
        Stream.of(type.getMethods(), type.getConstructors(), type.getFields(), type.getInterfaces())
            .<JApiCompatibility>flatMap(List::stream)
            .allMatch(member -> member.isSourceCompatible() && member.isBinaryCompatible());
    boolean onlyInherited =
        type.getCompatibilityChanges().stream()
            .filter(change -> !(change.isSourceCompatible() && change.isBinaryCompatible()))
            .allMatch(change -> change.getType() == METHOD_REMOVED_IN_SUPERCLASS);
    return ownMembersHold
        && onlyInherited
        && type.getNewClass().isPresent()
        && inheritance(type.getNewClass().get(), false)
            .containsAll(inheritance(type.getOldClass().orElseThrow(), true));
  }

  /** A class's ancestors, and every method that a program can call or override. */
  private static Set<String> inheritance(CtClass type, boolean onlyPromised) {
    Set<String> names = new HashSet<>();
    for (CtMethod method : type.getMethods()) {
      boolean visible = (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
      if (visible && !(onlyPromised && method.hasAnnotation(INTERNAL))) {
        names.add(method.getName() + method.getSignature());
      }
    }
    try {
      for (CtClass each = type; each != null; each = each.getSuperclass()) {
        if (!onlyPromised || isForUsers(each)) {
          names.add(each.getName());
        }
      }
    } catch (NotFoundException e) {
      throw new AssertionError(e);
    }
    return names;
  }

  /** A program cannot call such a constructor without using an internal type. */
  private static boolean takesAnInternalType(CtConstructor constructor) {
    try {
      return Stream.of(constructor.getParameterTypes())
          .anyMatch(type -> type.hasAnnotation(INTERNAL));
    } catch (NotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean isInternal(Optional<? extends CtMember> member) {
    return member.filter(each -> each.hasAnnotation(INTERNAL)).isPresent();
  }

  private static boolean isForUsers(CtClass type) {
    return withOuterTypes(type).stream()
        .allMatch(
            each ->
                (each.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                    && !each.hasAnnotation(INTERNAL));
  }

  private static List<CtClass> withOuterTypes(CtClass type) {
    List<CtClass> types = new ArrayList<>();
    try {
      for (CtClass each = type; each != null; each = each.getDeclaringClass()) {
        types.add(each);
      }
    } catch (NotFoundException e) {
      throw new AssertionError(e);
    }
    return types;
  }
}
