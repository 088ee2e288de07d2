/**
 * The console: its page, the HTTP API behind it, and the command line's verbs, which use that API.
 * It never sends a key, a subcodeword or a decoder's parameters.
 */
package org.sbdc.station.console;
