/**
 * A board for the real drivers to run on: Pi4J's mock providers, with the I²C chips modelled
 * register by register.
 */
package org.sbdc.bench.pins;
