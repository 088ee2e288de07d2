/** The tasks {@code rendezvous} and {@code formation}, and what every task that drives needs. */
package org.sbdc.station.tasks.motion;
