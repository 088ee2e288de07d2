/** The task {@code connectivity}: the robots estimate λ₂ of their own graph. */
package org.sbdc.station.tasks.connectivity;
