/** Stores the timeline of a run, reads it back, and says where the robots' recordings of it go. */
package org.sbdc.station.recording;
