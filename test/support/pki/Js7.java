import java.nio.file.*;
import java.security.*;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.jce.spec.IESParameterSpec;

/** Decrypts as JS7 does. Takes pairs of a PKCS#8 DER file and a value, and prints each plaintext in hex. */
public class Js7 {
  static final Base64.Decoder base64 = Base64.getDecoder();

  public static void main(String[] args) throws Exception {
    Security.addProvider(new BouncyCastleProvider());
    for (int i = 0; i < args.length; i += 2) {
      String[] parts = args[i + 1].replaceFirst("^enc:", "").split(" ", 3);
      Cipher aes = Cipher.getInstance("AES/CBC/PKCS5Padding");
      byte[] key = unwrap(Files.readAllBytes(Path.of(args[i])), base64.decode(parts[0]));
      aes.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(base64.decode(parts[1])));
      byte[] ciphertext = parts[2].endsWith(".enc") ? blocksOf(Path.of(parts[2])) : base64.decode(parts[2]);
      System.out.println(HexFormat.of().formatHex(aes.doFinal(ciphertext)));
    }
  }

  static byte[] unwrap(byte[] pkcs8, byte[] wrapped) throws Exception {
    boolean isRsa = pkcs8.length > 1000;
    Cipher cipher = isRsa ? Cipher.getInstance("RSA/ECB/PKCS1Padding") : Cipher.getInstance("ECIES", "BC");
    KeyFactory keys = KeyFactory.getInstance(isRsa ? "RSA" : "EC", "BC");
    IESParameterSpec macKeyOf256Bits = isRsa ? null : new IESParameterSpec(null, null, 256);
    cipher.init(Cipher.DECRYPT_MODE, keys.generatePrivate(new PKCS8EncodedKeySpec(pkcs8)), macKeyOf256Bits);
    return cipher.doFinal(wrapped);
  }

  static byte[] blocksOf(Path file) throws Exception {
    String text = Files.readString(file);
    var bytes = new java.io.ByteArrayOutputStream();
    for (int at = 0; at < text.length(); at += 24) bytes.write(base64.decode(text.substring(at, at + 24)));
    return bytes.toByteArray();
  }
}
