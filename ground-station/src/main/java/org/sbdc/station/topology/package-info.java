/** The graph of a swarm while it is being read, and the rules for the ids of its robots. */
package org.sbdc.station.topology;
