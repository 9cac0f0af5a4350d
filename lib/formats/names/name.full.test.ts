import { expect, onTestFinished, test } from "vitest";
import { workbench } from "@/test/support/pki/workbench";
import { formatName, sameName } from "./name";
import { parseName } from "./parse-name";

test("names are encoded and compared as Java does", () => {
  const names = [
    "CN=Web  Server,O=Müller",
    "cn=web server, o=MÜLLER",
    "O=Müller,CN=Web Server",
    "CN=a+OU=b",
    "OU=B+CN=A",
    "DC=Example,DC=org",
    "DC=example,DC=org",
    "DNQ=CA,EMAILADDRESS=a@b.c",
    "DNQ=ca,EMAILADDRESS=a@b.c",
    'CN="a, b",T=x,SERIALNUMBER=1',
    "CN=a\\, b,T=x,SERIALNUMBER=1",
    "CN=Straße",
    "CN=STRASSE",
  ];
  const pairs = names.flatMap((first) => names.map((second) => [first, second]));
  const bench = workbench();
  onTestFinished(bench.remove);
  bench.write(
    "names",
    pairs.map(([first, second]) => `${first}\t${formatName(parseName(second))}`).join("\n"),
  );
  const ours = pairs.map(
    ([first, second]) =>
      `${sameName(parseName(first), parseName(second))} ${parseName(first).toString("hex")}`,
  );
  expect(ours).toEqual(bench.java("Names.java", "names").trim().split("\n"));
});
