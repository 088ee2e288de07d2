/** The task of a law in a file. The station has no model of it, and knows no goal for it. */
package org.sbdc.station.tasks.law;
