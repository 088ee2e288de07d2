/** A field trial on one computer: a process for each robot, with their bodies on one floor. */
package org.sbdc.bench.rehearsal;
