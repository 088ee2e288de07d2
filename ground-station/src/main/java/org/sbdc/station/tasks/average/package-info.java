/** The task {@code average}: the robots agree on the mean of their starts. */
package org.sbdc.station.tasks.average;
