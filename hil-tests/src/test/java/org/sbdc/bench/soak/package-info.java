/**
 * The soak. {@link org.sbdc.bench.soak.RandomScenario} picks the swarm, and {@link
 * org.sbdc.bench.soak.Faults} what goes wrong for 3 to 10 s. Then the operator only clears and
 * starts, and the task must reach its goal with its rounds still going:
 *
 * <ul>
 *   <li>{@code average}: the true average to 1e-9. Agreement to 1e-6 is enough under {@code guard:
 *       observe}, or after an {@code average_inexact} alert, which may come only from two
 *       neighbours down together, a robot left out, or a new run that the station could not store;
 *   <li>{@code opinion}: agreement to 1e-6; {@code estimate}: the mean to 1e-6;
 *   <li>{@code connectivity}: λ₂ to 1e-3;
 *   <li>{@code rendezvous}, {@code formation}, {@code distances}: gathered, by the true positions.
 * </ul>
 *
 * <p>It signs with Bouncy Castle's Ed25519, which is faster than the JDK's. To see that it can
 * fail, plant one of these bugs:
 *
 * <ul>
 *   <li>{@code Keys.up} leaves out the boot: a key and nonce are used twice;
 *   <li>{@code Robot.step} counts a lease's age from its arrival: an old lease is taken for new;
 *   <li>{@code RunningTotals.finishRebuilding} waits for the first neighbour only: the exact
 *       average is given up;
 *   <li>{@code EdgeChannel.renew} keeps the session of a neighbour's earlier boot: an old slot is
 *       accepted;
 *   <li>{@code Session.openTelemetry} accepts the newest frame twice: an old report is accepted;
 *   <li>{@code Robot.leaveRun} leaves the motors alone: they run while the supervisor says off.
 * </ul>
 */
package org.sbdc.bench.soak;
