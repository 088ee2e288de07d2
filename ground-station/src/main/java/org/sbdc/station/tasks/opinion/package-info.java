/** The task {@code opinion}: a robot listens only to neighbours within a shrinking radius. */
package org.sbdc.station.tasks.opinion;
