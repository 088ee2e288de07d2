/**
 * A law in one Python or Java file. The law runs in a child process, its host. The robot's task is
 * as pure as any other: it only writes questions and reads answers, and a {@link
 * org.sbdc.mqtt.laws.LawRunner} carries them to the host and back.
 */
package org.sbdc.mqtt.laws;
