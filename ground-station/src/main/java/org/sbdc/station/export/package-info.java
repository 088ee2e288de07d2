/** Writes a run as tidy tables for other programs. They hold no key and no decoder. */
package org.sbdc.station.export;
