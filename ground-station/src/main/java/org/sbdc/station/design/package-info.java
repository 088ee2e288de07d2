/**
 * Finds the best weights for a graph, with a proved bound on how far from the best they can be. It
 * is pure computation.
 */
package org.sbdc.station.design;
