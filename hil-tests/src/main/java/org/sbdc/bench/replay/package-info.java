/** Records a run of the bench, and replays recorded runs. */
package org.sbdc.bench.replay;
