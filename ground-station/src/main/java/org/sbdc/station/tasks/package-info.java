/**
 * The table of tasks. Each task has a package below this one, with its keys, checks, settings,
 * model and verdict.
 */
package org.sbdc.station.tasks;
