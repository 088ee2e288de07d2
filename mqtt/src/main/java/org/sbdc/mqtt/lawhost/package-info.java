/**
 * The child process in which a Java law runs, and the pipe that it and the Python host speak. It
 * uses nothing else of the firmware, so that the child stays small.
 */
package org.sbdc.mqtt.lawhost;
