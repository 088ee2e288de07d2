package org.sbdc.bench.rig;

/**
 * The earlier name of {@link CustomParts}.
 *
 * @deprecated Implement {@link CustomParts}, which has the same methods.
 */
@Deprecated
public interface Fittings extends CustomParts {
  Fittings NONE = new Fittings() {};
}
