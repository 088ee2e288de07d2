/** Reads graphs, tables and logs as other programs write them. It knows nothing of scenarios. */
package org.sbdc.station.formats;
