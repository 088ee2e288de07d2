/**
 * What a swarm puts on the radio channel that its robots share, and the pace that the channel
 * allows. It reads scenarios and the sizes of messages, and sends nothing.
 */
package org.sbdc.station.air;
