/**
 * The subcommands of {@code sbdc} that need no bench. Each one parses its flags, calls the package
 * that does the work, and prints the answer. No other package imports this one.
 */
package org.sbdc.station.commands;
