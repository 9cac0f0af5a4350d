import { isDeepStrictEqual } from "node:util";
import { knownKeys, typeOf } from "@/lib/automation/ssh/host-keys";
import { readJobResource, readWorkflow } from "@/lib/automation/workflows/definition/read-workflow";
import { prepareOrder } from "@/lib/automation/workflows/engine/prepare-order";
import { evaluate } from "@/lib/automation/workflows/expressions/evaluate";
import { parseExpression } from "@/lib/automation/workflows/expressions/parse-expression";
import { readReturnValues } from "@/lib/automation/workflows/jobs/return-values";
import { parseExtensionFlags } from "@/lib/cli/keystore/keytool/extension-flag";
import { readEmbedded } from "@/lib/formats/asn1/read";
import { formatName, labelledAttributes } from "@/lib/formats/names/name";
import { parseName } from "@/lib/formats/names/parse-name";
import { readCiphertext, readValue } from "@/lib/formats/secrets/encrypted-value";
import { readCertreqInf } from "@/lib/formats/x509/certreq-inf";
import { formatGeneralName, parseGeneralName } from "@/lib/formats/x509/general-names";
import { parseSubtrees } from "@/lib/formats/x509/subtrees";
import { checkTemplate } from "@/lib/notifications/mail/templates/check-template";
import { readImport } from "@/lib/operations/configuration/imports/read-import";
import { block, mailJob, shellJob, sshJob, workflow } from "../support/workflows";
import { mutateBytes, mutateJson } from "./mutate";

const text = (parse, ...seeds) => ({ seeds, mutate: mutateBytes, parse: (bytes) => parse(bytes.toString()) });
const json = (parse, ...seeds) => ({
  seeds: seeds.map((seed) => JSON.stringify(seed)),
  mutate: mutateJson,
  parse,
});
const base64 = (length) => Buffer.alloc(length, 7).toString("base64");

/** A name must read back as itself, or a certificate would say something other than what was shown. */
function rereadName(written) {
  const name = parseName(written);
  if (!isDeepStrictEqual(labelledAttributes(parseName(formatName(name))), labelledAttributes(name)))
    throw new Error("The name changed.");
}

const flow = workflow(
  {
    a: shellJob("true", { A: "$n" }, { timeout: 5 }),
    b: sshJob({ host: "a.test", user: "a", command: "true", port: 22 }),
    c: mailJob({ to: "a@a.test", subject: "s" }),
  },
  {
    timeZone: "UTC",
    orderPreparation: { parameters: { n: { type: "Number", default: "1" }, m: { final: "$n + 1" } } },
    ...block(
      // biome-ignore lint/suspicious/noThenProperty: JS7's name
      { TYPE: "If", predicate: "$n > 0", then: block("a"), else: block({ TYPE: "Finish" }) },
      { TYPE: "Try", try: block("b"), catch: block({ TYPE: "Retry" }), maxTries: 2, retryDelays: [1] },
      { TYPE: "Fork", branches: [{ id: "x", workflow: block("c", { TYPE: "Fail", message: "'no'" }) }] },
    ),
  },
);

const permissions = [{ permissionPath: "sos:products:joc:auditlog", excluded: false }];

export const textTargets = {
  "distinguished names": text(
    rereadName,
    'CN=a\\,b+OU="c, d";O=\\C3\\BC, C=DE',
    "2.5.4.3=#0c0161,DC=a,EMAILADDRESS=a@a.test",
  ),
  "alternative names": text(
    (name) => formatGeneralName(readEmbedded(parseGeneralName(name))),
    ...["*.bücher.test", "IP:2001:db8::1", "10.0.0.1", "a@a.test", "URI:https://a.test/b"],
  ),
  "name constraints": text(
    (name) => parseSubtrees("permitted", [name]),
    "a.test",
    "10.0.0.0/8",
    "2001:db8::/32",
  ),
  "keytool's -ext": text(
    (flag) => parseExtensionFlags([flag]),
    "san=dns:a.test,ip:::1",
    "bc:c=ca:true,pathlen:1",
    "ku=dig,keyEnc",
    "eku=serverAuth,1.2.3",
  ),
  "certreq's INF files": {
    seeds: [
      '[NewRequest]\nSubject = "CN=a; O=b"\nKeyLength = 3072\nKeyUsage = 0xA0\n[Strings]\nN = "2.5.29.17"\n[Extensions]\n%N% = "{text}dns=a.test&"\n_continue_ = "ipaddress=10.0.0.1&"\n2.5.29.37 = "{text}1.3.6.1.5.5.7.3.2"\nCritical = 2.5.29.37',
    ],
    mutate: mutateBytes,
    parse: readCertreqInf,
  },
  "JS7's encrypted values": text(
    (line) => readCiphertext(readValue(line).content),
    `enc:${base64(256)} ${base64(16)} ${base64(32)}`,
  ),
  expressions: text(
    (source) => evaluate(parseExpression(source), (name) => ({ __proto__: null, n: 2, s: "ab" })[name]),
    ...[
      "($n + 1) * 2 >= 3 && !false",
      `"a $s \${n}" ++ 'b'`,
      "($s matches 'a.*') || ($n in [1, 2])",
      "variable('n', default = 1)",
    ],
  ),
  workflows: json((bytes) => prepareOrder(readWorkflow(bytes.toString()), {}), flow),
  "job resources": json((bytes) => readJobResource(bytes.toString()), {
    TYPE: "JobResource",
    arguments: { a: "'b'" },
    env: { A: "$a" },
  }),
  "a job's return values": text(readReturnValues, "a=1\r\nb = two words\n"),
  known_hosts: text(
    (file) => knownKeys(file, "a.test", 22).map(typeOf),
    `*.test,!b.test ssh-ed25519 ${base64(51)}\n|1|${base64(20)}|${base64(20)} ssh-rsa ${base64(9)}\n@revoked * x y`,
  ),
  "JS7's exports": json(
    readImport,
    { accounts: [{ accountName: "a", email: "a@a.test", disabled: false, roles: ["r"] }] },
    { r: { controllers: [{ controllerId: "", permissions, folders: [] }] } },
    {
      fido: {
        iamFidoTimeout: "90",
        iamFidoTransports: ["USB"],
        iamFidoEmailSettings: { charset: "UTF-8", subjectAccess: "a" },
      },
    },
  ),
  sheets: {
    seeds: ['sep=;\naccount;email;roles;disabled\na;a@a.test;"r, s";false\n'],
    mutate: mutateBytes,
    parse: readImport,
  },
  "mail templates": text(
    (body) =>
      checkTemplate(
        { subject: "s", body },
        "text/html",
        { link: { description: "", secret: true } },
        { link: "https://a.test/" },
      ),
    `<html><style>a{}</style><a href="\${link}">\${Link}</a><table><tr><td>&amp;</td></tr></table>`,
  ),
};
