/**
 * What happened in a run, in order. The bench and the station write the same timeline, and the
 * result, the console, the report, a replay and an export each read it, so they cannot disagree.
 */
package org.sbdc.station.timeline;
