/**
 * The task {@code distances}: each edge keeps a length, and the shape may end turned or mirrored.
 */
package org.sbdc.station.tasks.distances;
