/** The subcommands of {@code sbdc} that need whole robots. No other package imports this one. */
package org.sbdc.bench.cli;
