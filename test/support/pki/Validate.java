import java.io.FileInputStream;
import java.security.cert.*;
import java.security.cert.PKIXRevocationChecker.Option;
import java.util.*;

/**
 * Usage: Validate ROOT CHAIN...
 * Runs Java's PKIX validator on each chain, once by OCSP and once by CRL, from the addresses in the certificates.
 */
public class Validate {
  public static void main(String[] args) throws Exception {
    System.setProperty("com.sun.security.enableCRLDP", "true");
    var factory = CertificateFactory.getInstance("X.509");
    var root = (X509Certificate) factory.generateCertificate(new FileInputStream(args[0]));
    for (int i = 1; i < args.length; i++) {
      var path = factory.generateCertPath(new ArrayList<>(factory.generateCertificates(new FileInputStream(args[i]))));
      var byOcsp = verdict(root, path, EnumSet.of(Option.NO_FALLBACK));
      System.out.println(byOcsp + " " + verdict(root, path, EnumSet.of(Option.NO_FALLBACK, Option.PREFER_CRLS)));
    }
  }

  static String verdict(X509Certificate root, CertPath path, Set<Option> options) throws Exception {
    var validator = CertPathValidator.getInstance("PKIX");
    var checker = (PKIXRevocationChecker) validator.getRevocationChecker();
    checker.setOptions(options);
    var parameters = new PKIXParameters(Set.of(new TrustAnchor(root, null)));
    parameters.addCertPathChecker(checker);
    try {
      validator.validate(path, parameters);
      return "valid";
    } catch (CertPathValidatorException error) {
      return error.getCause() instanceof CertificateRevokedException revoked
          ? revoked.getRevocationReason().toString()
          : error.toString();
    }
  }
}
