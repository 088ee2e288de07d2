/** What {@code analyze} says of a scenario, as text, as JSON and as a page. It runs no firmware. */
package org.sbdc.station.analysis;
