import java.nio.file.*;
import java.util.HexFormat;
import javax.security.auth.x500.X500Principal;

/** Usage: Names FILE. For each line of two names with a tab between: whether they are equal, and the first's DER. */
public class Names {
  public static void main(String[] args) throws Exception {
    for (var line : Files.readAllLines(Path.of(args[0]))) {
      var names = line.split("\t");
      var first = new X500Principal(names[0]);
      System.out.println(first.equals(new X500Principal(names[1])) + " " + HexFormat.of().formatHex(first.getEncoded()));
    }
  }
}
