/**
 * The {@code sbdc} command, and what its subcommands share. Each module lists its own as a service.
 */
package org.sbdc.station.cli;
