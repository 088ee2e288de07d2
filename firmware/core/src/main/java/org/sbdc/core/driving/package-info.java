/**
 * The body of a round, two-wheeled robot, under any law: its pose, what is around it, its way and
 * its wheels. Metres, seconds and radians throughout; angles run anticlockwise.
 */
package org.sbdc.core.driving;
