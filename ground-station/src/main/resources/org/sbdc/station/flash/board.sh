#!/bin/sh
# The half of 'sbdc flash' and 'sbdc collect' that runs on a board, as root:
#   board.sh probe|install|card|blink|recordings
# All that it needs is in files beside it, so no text of the user's is ever part of a command:
#   package.deb, robot.bundle, plugin-*.jar, config.lines (for config.txt), jre.tar.gz, jre.sha256,
#   wifi-country; needs-pins, if the robot has any hardware; needs-python, if its law is in Python;
#   run, with a run's id.
# Each line of output is a keyword and some text. As for dpkg, DPKG_ROOT names another root.
set -u
umask 022
# A dropped connection must not leave a board half installed.
trap '' HUP PIPE
# What sudo has left unread there may be the password.
exec </dev/null

here=$(dirname "$0")
root=${DPKG_ROOT:-}
robot=$root/usr/bin/sbdc-robot
bundle=$root/etc/sbdc-robot/robot.bundle
jre=$root/opt/sbdc-robot/jre
work=$root/var/lib/sbdc-flash
previous=$work/previous
log=$work/log
config=$root/boot/firmware/config.txt
[ -f "$config" ] || config=$root/boot/config.txt

# sbdc-first-boot.service knows these exit statuses.
REBOOTING=3
NO_NETWORK=4

say() { printf '%s\n' "$*" 2>/dev/null; }

fail() {
  say "fail $1"
  exit "${2:-1}"
}

java_version() {
  "$1" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p' | head -n 1
}

has_java() {
  java=java
  [ ! -x "$jre/bin/java" ] || java=$jre/bin/java
  version=$(java_version "$java")
  [ "${version:-0}" -ge 17 ]
}

has_new_jre() {
  [ -f "$here/jre.sha256" ] && ! cmp -s "$here/jre.sha256" "$jre/sbdc.sha256"
}

probe() {
  say "boot $(cat "$root/proc/sys/kernel/random/boot_id" 2>/dev/null)"
  cpu=$(uname -m)
  case $cpu in
    armv[456]*) fail "its CPU is $cpu, on which neither Debian's Java 17 nor Pi4J runs.\
 Fix: use a Pi Zero 2 W, or a Pi 2 or later." ;;
    arm* | aarch64) ;;
    *) [ ! -e "$here/needs-pins" ] ||
      fail "its CPU is $cpu, so it is no Raspberry Pi. Fix: check the host, or use chassis: none." ;;
  esac
  for tool in dpkg systemctl; do
    command -v "$tool" >/dev/null || fail "it has no $tool. Fix: install Raspberry Pi OS on it."
  done
  glibc=$(getconf GNU_LIBC_VERSION)
  [ ! -e "$here/needs-pins" ] || dpkg --compare-versions "${glibc#glibc }" ge 2.33 ||
    fail "its system is too old: it has $glibc, and Pi4J's native libraries need 2.33.\
 Fix: write Raspberry Pi OS bookworm or later to its card, in place of a Pi-puck's own image too."
  ! has_new_jre || say "needs-jre"
}

# Wi-Fi stays blocked until it has a country.
set_wifi_country() {
  if [ -f "$here/wifi-country" ]; then
    raspi-config nonint do_wifi_country "$(cat "$here/wifi-country")" >>"$log" 2>&1 ||
      say "warn raspi-config could not set its Wi-Fi country. Fix: see $log on the board."
    return
  fi
  for radio in "$root"/sys/class/rfkill/*; do
    [ "$(cat "$radio/type" "$radio/soft" 2>/dev/null | tr '\n' ' ')" != "wlan 1 " ] ||
      say "warn its Wi-Fi is blocked, as it is with no country. Fix: flash with --wifi-country."
  done
}

apt_get() {
  LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qy ${root:+-o Dir="$root/"} \
    -o DPkg::Lock::Timeout=300 -o Acquire::http::Timeout=20 "$@" >>"$log" 2>&1
}

fetch() { apt_get install --no-install-recommends --no-remove "$1"; }

fetch_failure() { sed -n 's/^[EW]: Failed to fetch [^ ]* *//p' "$log" | head -n 1; }

apt_error() { sed -n 's/^E: //p' "$log" | tail -n 1; }

install_java() {
  say "step installing Java, which takes some minutes"
  apt_get update
  # The default is 11 on bullseye, and trixie has no 17.
  if ! fetch openjdk-17-jre-headless && ! fetch default-jre-headless; then
    cause=$(fetch_failure)
    [ -z "$cause" ] || fail "it has no working Java 17, and no network to fetch one from ($cause).\
 Fix: connect it to the internet, or give flash a JRE for $cpu with --jre." $NO_NETWORK
  fi
  cause=$(apt_error)
  has_java || fail "it has no working Java 17, and apt installed none (${cause:-its Java is older}).\
 Fix: mend apt there, or give flash a JRE for $cpu with --jre."
}

has_numpy() { python3 -c 'import numpy' >>"$log" 2>&1; }

install_python() {
  [ -e "$here/needs-python" ] && ! has_numpy || return 0
  say "step installing Python and numpy, which takes some minutes"
  apt_get update
  if ! fetch python3-numpy; then
    cause=$(fetch_failure)
    [ -z "$cause" ] || fail "its law needs Python and numpy, and it has no network to fetch them from\
 ($cause). Fix: connect it to the internet, or install python3-numpy on it." $NO_NETWORK
  fi
  cause=$(apt_error)
  has_numpy || fail "its law needs Python and numpy, and apt installed none (${cause:-numpy does not load}).\
 Fix: mend apt there, or install python3-numpy on it."
}

# Without i2cset, the motors of a dead firmware run on until Java has started.
install_i2c_tools() {
  grep -q i2c "$here/config.lines" && ! command -v i2cset >/dev/null || return 0
  fetch i2c-tools || { apt_get update && fetch i2c-tools; } ||
    say "warn it could not fetch i2c-tools, which stop I2C motors at once after a crash.\
 Fix: connect it to the internet, and flash again."
}

check_overlays() {
  sed -n 's/^dtoverlay=\([^,]*\).*/\1/p' "$here/config.lines" | while IFS= read -r overlay; do
    [ -f "${config%/*}/overlays/$overlay.dtbo" ] || fail "its kernel lacks the overlay $overlay.\
 Fix: run 'sudo apt full-upgrade' on it, or write a newer Raspberry Pi OS to its card."
  done || exit
}

# A dtparam is offered first to the overlay above it, until an empty dtoverlay ends that overlay.
# As the first line of its kind, an empty one would drop a HAT's overlay instead.
config_block() {
  printf '# begin sbdc\n[all]\n'
  ! sed '/^# begin sbdc/,$d' "$config" | grep -Eq '^ *(dtoverlay|dtparam|include)' || echo dtoverlay=
  awk '/^dtparam/ && open { print "dtoverlay="; open = 0 } /^dtoverlay/ { open = 1 } { print }
    END { if (open) print "dtoverlay=" }' "$here/config.lines"
  echo '# end sbdc'
}

# Writes config.txt with one marked block, which stays where it is: later lines rely on its [all].
draft_config() {
  [ -f "$config" ] || fail "it has no config.txt in /boot/firmware. Fix: install Raspberry Pi OS."
  [ "$(grep -c '^# begin sbdc' "$config")" = "$(grep -c '^# end sbdc' "$config")" ] ||
    fail "its config.txt has half of sbdc's block. Fix: delete the rest of that block."
  check_overlays
  block=$(config_block) awk '
    /^# begin sbdc/ { ours = 1; if (!written++) print ENVIRON["block"] }
    !ours { print }
    /^# end sbdc/ { ours = 0 }
    END { if (!written) print ENVIRON["block"] }' "$config" >"$work/config.txt" ||
    fail "cannot write to $work. Fix: make room on its card."
}

install_config() { cp "$1" "$config.new" && sync && mv "$config.new" "$config" && sync; }

reboot_with_new_config() {
  [ -f "$previous/config.txt" ] || cp "$config" "$previous" || fail "cannot save $config."
  install_config "$work/config.txt" ||
    fail "cannot write $config. Fix: make its boot partition writable, with some room."
  # A Pi-puck would lose its power in the reboot, before the new line could keep it on.
  ! grep -q '^gpio=5=op,dh,pu$' "$here/config.lines" || pinctrl set 5 op dh pu >>"$log" 2>&1
  say "reboot for its new config.txt"
  systemctl reboot
  exit $REBOOTING
}

unpack_jre() {
  say "step unpacking the JRE"
  rm -rf "$work/unpacked" && mkdir "$work/unpacked"
  tar -xf "$here/jre.tar.gz" --no-same-owner -C "$work/unpacked" 2>>"$log" ||
    fail "cannot unpack the JRE: $(tail -n 1 "$log"). Fix: give --jre a .tar.gz, and check for room."
  java=$(find "$work/unpacked" -path '*/bin/java' | head -n 1)
  version=$(java_version "$java")
  [ "${version:-0}" -ge 17 ] ||
    fail "the supplied JRE does not run there as Java 17 or later. Fix: use one for Linux on $cpu."
  new_jre=${java%/bin/java}
  cp "$here/jre.sha256" "$new_jre/sbdc.sha256" && chmod -R a+rX "$new_jre"
}

query() { dpkg-query ${root:+--root="$root"} "$@" sbdc-robot; }

install_package() {
  dpkg ${root:+--root="$root" --force-script-chrootless} --install "$1" >>"$log" 2>&1
}

# Copies the bundle and its plug-ins from one folder to another, the bundle last.
copy_bundle() {
  rm -f "$2"/plugin-*.jar
  for plugin in "$1"/plugin-*.jar; do
    [ ! -f "$plugin" ] || install -m 600 "$plugin" "$2" || return
  done
  install -m 600 "$1/robot.bundle" "$2/robot.bundle.new" && sync &&
    mv "$2/robot.bundle.new" "$2/robot.bundle"
}

bundle_digests() { (cd "$1" && sha256sum robot.bundle plugin-*.jar) 2>/dev/null; }

install_bundle() {
  owner=$(awk -F: '$1 == "sbdc-robot" { print $3 ":" $4 }' "$root/etc/passwd")
  install -d -m 700 "${bundle%/*}" && copy_bundle "$1" "${bundle%/*}" &&
    chown -R "$owner" "${bundle%/*}" && sync
}

# Makes a package of what is installed, however it got there.
repack() {
  tree=$1/tree
  mkdir -p "$tree/DEBIAN" || return
  query --listfiles | while IFS= read -r file; do
    [ ! -f "$root$file" ] || (cd "$root/" && cp -p --parents ".$file" "$tree") || exit
  done || return
  query --status | grep -v -e '^Status:' -e '^Config-Version:' >"$tree/DEBIAN/control"
  for script in postinst prerm postrm; do
    dpkg-query ${root:+--root="$root"} --control-show sbdc-robot "$script" >"$tree/DEBIAN/$script" &&
      chmod 755 "$tree/DEBIAN/$script" || return
  done
  dpkg-deb -Znone --build "$tree" "$1/package.deb" && rm -rf "$tree"
}

save_previous() {
  # One that a power cut left behind holds the last version that worked.
  [ ! -d "$previous" ] || return 0
  rm -rf "$previous.new" && mkdir "$previous.new" || return
  if query --status 2>/dev/null | grep -q '^Status: .* installed'; then
    repack "$previous.new" >>"$log" 2>&1 || return
  fi
  [ ! -f "$bundle" ] || copy_bundle "${bundle%/*}" "$previous.new" || return
  ! systemctl --quiet is-active sbdc-robot || touch "$previous.new/active"
  sync && mv "$previous.new" "$previous"
}

install_jre() {
  mkdir -p "${jre%/*}" "$jre" || return
  [ -d "$previous/jre" ] || mv "$jre" "$previous/jre" || return
  rm -rf "$jre" && mv "$new_jre" "$jre"
}

restore_previous() {
  if [ -d "$previous/jre" ]; then
    rm -rf "$jre" && mv "$previous/jre" "$jre" || return
  fi
  install_package "$previous/package.deb" || return
  if [ -f "$previous/robot.bundle" ]; then
    install_bundle "$previous" || return
  else
    rm -f "$bundle"
  fi
  [ ! -e "$previous/active" ] || systemctl start sbdc-robot
}

roll_back() {
  systemctl stop sbdc-robot >>"$log" 2>&1
  if [ ! -f "$previous/package.deb" ]; then
    systemctl disable sbdc-robot >>"$log" 2>&1
    rm -rf "$previous"
    fail "$1 The firmware is left stopped."
  fi
  say "step putting the old version back"
  restore_previous || fail "$1 The old version could not be put back: see $log on the board."
  # The old firmware needs the pins that a new overlay may have taken.
  if [ -f "$previous/config.txt" ] && install_config "$previous/config.txt"; then
    rm -rf "$previous"
    # Or a card would try again on this boot, and so reboot for ever.
    touch "$here/failed"
    say "fail $1 The old version is back, and reboots with its old config.txt."
    systemctl reboot
    exit 1
  fi
  rm -rf "$previous"
  systemctl --quiet is-active sbdc-robot || fail "$1 The old version is back, and is not running."
  fail "$1 The old version is back."
}

# Prints the reasons, if the check fails.
check() {
  output=$(runuser -u sbdc-robot -- "$robot" check --only "$1" 2>&1) && return
  printf '%s\n' "$output" | tee -a "$log" | sed -n 's/^FAIL *//p' | grep . ||
    printf '%s\n' "$output" | head -n 1
  return 1
}

stays_up() {
  systemctl enable sbdc-robot >>"$log" 2>&1 && systemctl start sbdc-robot >>"$log" 2>&1 || return
  pid=$(systemctl show --property MainPID --value sbdc-robot)
  sleep 5
  [ "$pid" != 0 ] && [ "$pid" = "$(systemctl show --property MainPID --value sbdc-robot)" ]
}

is_up_to_date() {
  [ ! -d "$previous" ] && ! has_new_jre &&
    [ "$(bundle_digests "$here")" = "$(bundle_digests "${bundle%/*}")" ] &&
    dpkg-deb --info "$here/package.deb" md5sums | (cd "$root/" && md5sum --check --status) 2>/dev/null &&
    systemctl --quiet is-active sbdc-robot
}

replace() {
  say "step installing"
  systemctl stop sbdc-robot >>"$log" 2>&1
  [ -z "$new_jre" ] || install_jre || roll_back "The JRE could not be installed."
  install_package "$here/package.deb" || roll_back "dpkg failed: $(tail -n 4 "$log" | tr '\n' ' ')."
  install_bundle "$here" || roll_back "The bundle could not be written."
  install -d -m 700 "$root/var/lib/sbdc-robot" && chown "$owner" "$root/var/lib/sbdc-robot"
  say "step checking the board"
  reasons=$(check pins) || roll_back "$(printf %s "$reasons" | tr '\n' ' ')"
  stays_up || roll_back "The firmware did not stay up: see 'journalctl -u sbdc-robot' on the board."
  rm -rf "$previous" "$work/unpacked"
}

flash() {
  probe
  install -d -m 700 "$work" || fail "cannot write to $work."
  exec 9>"$work/lock"
  flock --nonblock 9 || fail "another flash is at work on it. Fix: wait, and flash again."
  : >"$log"
  rm -f "$work/config.txt"
  if [ -s "$here/config.lines" ] || grep -qs '^# begin sbdc' "$config"; then
    draft_config
    ! cmp -s "$config" "$work/config.txt" || rm "$work/config.txt"
  fi
  set_wifi_country
  new_jre=
  if has_new_jre; then unpack_jre; else has_java || install_java; fi
  say "found $cpu, Java $version"
  install_python
  install_i2c_tools
  result="up to date"
  if [ -f "$work/config.txt" ] || ! is_up_to_date; then
    save_previous || fail "cannot save the old version: $(tail -n 1 "$log"). Nothing was changed."
    [ ! -f "$work/config.txt" ] || reboot_with_new_config
    replace
    result=installed
  fi
  # The broker may well be off while a fleet is flashed, so these are no reason to roll back.
  check broker,wifi | while IFS= read -r reason; do say "warn $reason"; done
  say "done $result"
}

blink() {
  led=$root/sys/class/leds/ACT
  [ -d "$led" ] || led=$root/sys/class/leds/led0
  [ -d "$led" ] || fail "it has no activity LED to blink."
  trigger=$(sed 's/.*\[\(.*\)\].*/\1/' "$led/trigger")
  say "step blinking its green LED"
  echo none >"$led/trigger"
  for tick in $(seq 80); do
    echo $((tick % 2)) >"$led/brightness"
    sleep 0.125
  done
  echo "$trigger" >"$led/trigger"
  say "done blinked"
}

run_of() { head -c 64 "$1" | LC_ALL=C grep -ao ' in run [0-9a-f]\{16\}' | cut -c 9-; }

send() {
  say "file $(basename "$1" .recording)"
  base64 -w 1600 "$1" | sed 's/^/data /'
  sent=yes
}

# Sends the recordings of the run that is asked for, or else of the newest.
recordings() {
  set -- "$root"/var/lib/sbdc-robot/recordings/[0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9].recording
  [ -f "$1" ] || fail "it has no recordings. Fix: check its host, and that it took part in the run."
  newest_run=
  for file; do
    run=$(run_of "$file")
    newest_run=${run:-$newest_run}
  done
  run=$(cat "$here/run")
  sent=
  if [ -z "$newest_run" ]; then
    # Older firmware does not name its runs, so the newest file is the best guess.
    send "$file"
  else
    for file; do
      [ "$(run_of "$file")" != "${run:-$newest_run}" ] || send "$file"
    done
  fi
  [ -n "$sent" ] || fail "it has no recording of this run. Fix: check that it took part, and\
 collect sooner: a board deletes its oldest recordings."
  say "done sent"
}

case ${1:-} in
  probe) probe && say "done probed" ;;
  install) flash ;;
  # What is left on a card holds the robot's keys.
  card) flash && rm -f "$here/robot.bundle" "$here/package.deb" "$here/jre.tar.gz" ;;
  blink) blink ;;
  recordings) recordings ;;
  *) fail "usage: board.sh probe|install|card|blink|recordings" ;;
esac
