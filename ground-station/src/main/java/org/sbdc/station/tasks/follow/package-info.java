/** The task {@code follow}: the robots agree with a leader. */
package org.sbdc.station.tasks.follow;
