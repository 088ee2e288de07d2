/** The PI estimator, which the tasks {@code estimate} and {@code connectivity} share. */
package org.sbdc.station.tasks.estimator;
