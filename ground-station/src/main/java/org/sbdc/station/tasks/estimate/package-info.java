/** The task {@code estimate}: the robots track the mean of their signals. */
package org.sbdc.station.tasks.estimate;
