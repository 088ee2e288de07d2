/**
 * What all tasks share at the station: the parts of a theory, the codeword, tampering, predictions
 * and the machinery of models. It shares no step code with the firmware.
 */
package org.sbdc.station.theory;
