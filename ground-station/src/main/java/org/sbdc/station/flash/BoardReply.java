package org.sbdc.station.flash;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** All that ssh and {@code board.sh} printed in one session. The script's lines have a keyword. */
record BoardReply(List<String> lines) {
  List<String> all(String keyword) {
    return lines.stream()
        .filter(line -> line.equals(keyword) || line.startsWith(keyword + " "))
        .map(line -> line.substring(keyword.length()).strip())
        .toList();
  }

  Optional<String> last(String keyword) {
    return all(keyword).stream().reduce((earlier, later) -> later);
  }

  boolean isDone() {
    return last("done").isPresent();
  }

  /** Whether sudo, which was told not to ask for a password, would have. */
  boolean wantsPassword() {
    return lines.stream()
        .anyMatch(line -> line.matches("sudo.*(password|authentication) is required"));
  }

  boolean refusesPassword() {
    return lines.stream()
        .anyMatch(line -> line.matches(".*(Sorry, try again|incorrect password).*"));
  }

  /** Why it is not done, with the fix where we know one. */
  String failure() {
    return last("fail").orElseGet(this::failureOutsideTheScript);
  }

  private String failureOutsideTheScript() {
    String all = String.join("\n", lines);
    if (all.contains("REMOTE HOST IDENTIFICATION HAS CHANGED")) {
      return "its host key has changed. Fix: if its card is new, forget the old key with"
          + " 'ssh-keygen -R', and log in once.";
    }
    if (all.contains("Host key verification failed")) {
      return "ssh does not know its host key. Fix: log in once with ssh, and accept the key.";
    }
    if (all.contains("Permission denied (")) {
      return "it refuses your ssh key. Fix: check the user in its host, and run ssh-copy-id.";
    }
    if (wantsPassword()) {
      return "its sudo asks for a password. Fix: type it at a terminal, or give"
          + " --sudo-password-file.";
    }
    if (refusesPassword()) {
      return "its sudo refuses the password. Fix: give the one that this user got in Imager; a"
          + " board with its own can be named alone, with --robot.";
    }
    if (Pattern.compile("sudoers|(not allowed to|may not) (run|execute)|sudo: .*not found")
        .matcher(all)
        .find()) {
      return "its user cannot use sudo. Fix: name the user that Imager made in its host, or root.";
    }
    String last = lines.isEmpty() ? "ssh ended without a word" : lines.get(lines.size() - 1);
    return last + ". Fix: check that it is on and that ssh reaches it, then try again.";
  }
}
