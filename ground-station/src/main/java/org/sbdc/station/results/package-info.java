/**
 * What a run came to: its trajectory, verdict and distance from the model, read from its timeline.
 */
package org.sbdc.station.results;
