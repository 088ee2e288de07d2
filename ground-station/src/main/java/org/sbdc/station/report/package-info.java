/**
 * Writes pages that are one file and open offline: a run's report, and plots. They hold no key or
 * subcodeword, and no decoder's parameters. Of a decoder they tell its K, and what a staged attack
 * decodes to.
 */
package org.sbdc.station.report;
