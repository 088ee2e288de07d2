/** Moquette, the MQTT broker that a station or a bench can run in its own process. */
package org.sbdc.station.broker;
