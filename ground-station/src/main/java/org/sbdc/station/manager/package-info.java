/**
 * The manager: it admits robots, sends them their orders, and checks what they decoded. It never
 * takes part in a round.
 *
 * <p>What it has decided is one {@code SwarmState}, which {@code Swarm} owns and {@code StateStore}
 * saves. Every other class only reads the state, and gives commands to the {@code CommandQueue}.
 */
package org.sbdc.station.manager;
