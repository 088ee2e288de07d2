/**
 * The console: its page, the HTTP API behind it, and the client through which the command line uses
 * it. It never sends a key, a subcodeword or a decoder's parameters.
 */
package org.sbdc.station.console;
