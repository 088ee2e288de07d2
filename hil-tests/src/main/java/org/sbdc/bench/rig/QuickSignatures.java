package org.sbdc.bench.rig;

import java.io.ByteArrayOutputStream;
import java.security.InvalidKeyException;
import java.security.InvalidParameterException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Security;
import java.security.SignatureSpi;
import java.security.interfaces.EdECPrivateKey;
import java.security.interfaces.EdECPublicKey;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * Offers Bouncy Castle's Ed25519 ahead of Java's own, which gives the same bytes but is many times
 * slower. Signing and checking orders is half the time of a short run. Bouncy Castle takes half a
 * second to load, so it is used only once a process has assembled enough robots to gain from it.
 */
final class QuickSignatures extends Provider {
  private static final long serialVersionUID = 1L;
  private static final String NAME = "sbdc-ed25519";
  private static final int ROBOTS_THAT_REPAY = 40;
  private static long robotsAssembled;

  private QuickSignatures() {
    super(NAME, "1", "Ed25519 from Bouncy Castle");
    putService(
        new Service(this, "Signature", "Ed25519", Engine.class.getName(), null, null) {
          @Override
          public Object newInstance(Object unused) {
            return new Engine();
          }
        });
  }

  /** Takes note of so many more robots, whose orders will be signed and checked. */
  static synchronized void expect(int robots) {
    robotsAssembled += robots;
    if (robotsAssembled >= ROBOTS_THAT_REPAY && Security.getProvider(NAME) == null) {
      Ed25519.precompute();
      int javasOwn = List.of(Security.getProviders()).indexOf(Security.getProvider("SunEC"));
      Security.insertProviderAt(new QuickSignatures(), javasOwn + 1);
    }
  }

  private static final class Engine extends SignatureSpi {
    private final ByteArrayOutputStream message = new ByteArrayOutputStream();
    private byte[] key = {};

    @Override
    protected void engineInitSign(PrivateKey secret) throws InvalidKeyException {
      begin(
          secret instanceof EdECPrivateKey edwards
              ? edwards.getBytes().orElse(new byte[0])
              : new byte[0]);
    }

    @Override
    protected void engineInitVerify(PublicKey known) throws InvalidKeyException {
      // The key's own bytes follow a header of fixed length.
      byte[] encoded = known instanceof EdECPublicKey ? known.getEncoded() : new byte[12];
      begin(Arrays.copyOfRange(encoded, 12, encoded.length));
    }

    private void begin(byte[] bytes) throws InvalidKeyException {
      if (bytes.length != Ed25519.PUBLIC_KEY_SIZE) {
        throw new InvalidKeyException("not an Ed25519 key");
      }
      key = bytes;
      message.reset();
    }

    @Override
    protected void engineUpdate(byte next) {
      message.write(next);
    }

    @Override
    protected void engineUpdate(byte[] bytes, int offset, int length) {
      message.write(bytes, offset, length);
    }

    @Override
    protected byte[] engineSign() {
      byte[] signed = takeMessage();
      byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
      Ed25519.sign(key, 0, signed, 0, signed.length, signature, 0);
      return signature;
    }

    @Override
    protected boolean engineVerify(byte[] signature) {
      byte[] signed = takeMessage();
      return signature.length == Ed25519.SIGNATURE_SIZE
          && Ed25519.verify(signature, 0, key, 0, signed, 0, signed.length);
    }

    private byte[] takeMessage() {
      byte[] bytes = message.toByteArray();
      message.reset();
      return bytes;
    }

    @Deprecated
    @Override
    protected void engineSetParameter(String name, Object value) {
      throw new InvalidParameterException("Ed25519 has no parameters");
    }

    @Deprecated
    @Override
    protected Object engineGetParameter(String name) {
      throw new InvalidParameterException("Ed25519 has no parameters");
    }
  }
}
