import java.io.File;
import java.security.KeyStore;
import java.util.*;

/** Usage: Secrets PASSWORD STORE... Prints each secret key's alias, algorithm and bytes. */
public class Secrets {
  public static void main(String[] args) throws Exception {
    char[] password = args[0].toCharArray();
    for (int i = 1; i < args.length; i++) {
      var store = KeyStore.getInstance(new File(args[i]), password);
      for (var alias : new TreeSet<>(Collections.list(store.aliases()))) {
        var key = store.getKey(alias, password);
        System.out.println(alias + " " + key.getAlgorithm() + " " + HexFormat.of().formatHex(key.getEncoded()));
      }
    }
  }
}
