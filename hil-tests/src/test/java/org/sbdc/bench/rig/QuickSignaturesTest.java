package org.sbdc.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuickSignaturesTest {
  @Test
  void itSignsAsJavaDoesAndRefusesAnyChangedBit() throws Exception {
    QuickSignatures.expect(1000);
    Random random = new Random(1);
    KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    for (int length = 1; length < 300; length += 23) {
      byte[] message = new byte[length];
      random.nextBytes(message);
      Signature quick = Signature.getInstance("Ed25519");
      byte[] signature = signed(quick, keys, message);

      assertThat(quick.getProvider()).isInstanceOf(QuickSignatures.class);
      assertThat(signature)
          .isEqualTo(signed(Signature.getInstance("Ed25519", "SunEC"), keys, message));
      assertThat(verifies(quick, keys, message, signature)).isTrue();
      byte[] changed = random.nextBoolean() ? message : signature;
      changed[random.nextInt(changed.length)] ^= (byte) (1 << random.nextInt(8));
      assertThat(verifies(quick, keys, message, signature)).isFalse();
    }
  }

  private static byte[] signed(Signature signer, KeyPair keys, byte[] message) throws Exception {
    signer.initSign(keys.getPrivate());
    signer.update(message);
    return signer.sign();
  }

  private static boolean verifies(Signature checker, KeyPair keys, byte[] message, byte[] signature)
      throws Exception {
    checker.initVerify(keys.getPublic());
    checker.update(message);
    return checker.verify(signature);
  }
}
