import com.typesafe.config.*;
import java.io.*;
import java.net.InetAddress;
import java.security.KeyStore;
import java.util.*;
import javax.net.ssl.*;
import javax.security.auth.x500.X500Principal;

/**
 * Usage: Js7Hosts (CLIENT_FOLDER SERVER_FOLDER)...
 * Connects two unpacked bundles on loopback, with only what their configuration says. Prints the users whose
 * names the client's certificate matches, or "refused". With "--show FOLDER", prints a private.conf as JSON.
 */
public class Js7Hosts {
  public static void main(String[] args) throws Exception {
    for (int i = 0; i < args.length; i += 2) {
      if (args[i].equals("--show")) System.out.println(conf(args[i + 1]).root().render(ConfigRenderOptions.concise()));
      else System.out.println(connect(args[i], args[i + 1]));
    }
  }

  static Config conf(String folder) {
    var defaults = ConfigFactory.parseMap(Map.of("js7.config-directory", folder));
    return ConfigFactory.parseFile(new File(folder, "private/private.conf")).withFallback(defaults).resolve().getConfig("js7");
  }

  static SSLContext context(String keystore, String keyPassword, String truststore, String trustPassword) throws Exception {
    var keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(KeyStore.getInstance(new File(keystore), keyPassword.toCharArray()), keyPassword.toCharArray());
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(new File(truststore), trustPassword.toCharArray()));
    var context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  static SSLContext context(String folder, String store) throws Exception {
    var joc = new File(folder, "resources/joc");
    if (joc.exists()) {
      var set = new Properties();
      set.load(new FileInputStream(new File(joc, "joc.properties")));
      return context(joc + "/" + set.get("keystore_path"), set.getProperty("keystore_password"),
          joc + "/" + set.get("truststore_path"), set.getProperty("truststore_password"));
    }
    var https = conf(folder).getConfig("web.https");
    var trust = https.getConfigList("truststores").get(0);
    return context(https.getString(store + ".file"), https.getString(store + ".key-password"),
        trust.getString("file"), trust.getString("store-password"));
  }

  static String connect(String from, String to) throws Exception {
    var loopback = InetAddress.getByName("localhost");
    try (var server = (SSLServerSocket) context(to, "keystore").getServerSocketFactory().createServerSocket(0, 1, loopback)) {
      server.setNeedClientAuth(conf(to).getBoolean("web.server.auth.https-client-authentication"));
      new Thread(() -> {
        try (var socket = (SSLSocket) server.accept()) {
          var users = usersNamed(conf(to).getConfig("auth.users"), (X500Principal) socket.getSession().getPeerPrincipal());
          socket.getOutputStream().write(users.toString().getBytes());
        } catch (IOException refused) {
          // The client reports it.
        }
      }).start();
      try (var client = (SSLSocket) context(from, "client-keystore").getSocketFactory().createSocket("localhost", server.getLocalPort())) {
        var parameters = client.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        client.setSSLParameters(parameters);
        var answer = new String(client.getInputStream().readAllBytes());
        return answer.isEmpty() ? "refused" : answer;
      } catch (IOException refused) {
        return "refused";
      }
    }
  }

  static Set<String> usersNamed(Config users, X500Principal name) {
    var found = new TreeSet<String>();
    for (var user : users.root().keySet())
      for (var listed : users.getStringList(ConfigUtil.joinPath(user, "distinguished-names")))
        if (new X500Principal(listed).equals(name)) found.add(user);
    return found;
  }
}
