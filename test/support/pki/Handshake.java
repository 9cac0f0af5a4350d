import java.io.File;
import java.net.InetAddress;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import javax.net.ssl.*;

/**
 * Usage: Handshake PASSWORD TRUSTSTORE KEYSTORE...
 * Serves TLS on loopback from each keystore, as Tomcat does, to a client that checks the chain and the
 * name "localhost". Prints the subject that the client saw.
 */
public class Handshake {
  public static void main(String[] args) throws Exception {
    char[] password = args[0].toCharArray();
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(new File(args[1]), password));
    for (int i = 2; i < args.length; i++) {
      var keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(KeyStore.getInstance(new File(args[i]), password), password);
      var context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      System.out.println(handshake(context));
    }
  }

  static String handshake(SSLContext context) throws Exception {
    try (var server = context.getServerSocketFactory().createServerSocket(0, 1, InetAddress.getByName("localhost"))) {
      new Thread(() -> {
        try (var socket = server.accept()) {
          socket.getOutputStream().write(42);
        } catch (Exception error) {
          error.printStackTrace();
        }
      }).start();
      try (var client = (SSLSocket) context.getSocketFactory().createSocket("localhost", server.getLocalPort())) {
        var parameters = client.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        client.setSSLParameters(parameters);
        client.setSoTimeout(20_000);
        if (client.getInputStream().read() != 42) throw new IllegalStateException("The server sent no data");
        return ((X509Certificate) client.getSession().getPeerCertificates()[0]).getSubjectX500Principal().getName();
      }
    }
  }
}
