import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { KeysteadError } from "@/lib/core/errors";
import { readImport } from "./read-import";

const read = (content) =>
  readImport(Buffer.from(typeof content === "string" ? content : JSON.stringify(content)));
const seeded = { seed: 4, numRuns: 300 };

describe("a sheet", () => {
  const clean =
    'account,email,roles,disabled\nrégie,ops@example.org,"auditor, user",false\nnight shift,,,true\n';
  const expected = [
    { name: "régie", email: "ops@example.org", roles: ["auditor", "user"], disabled: false, blocked: false },
    { name: "night shift", email: null, roles: [], disabled: true, blocked: false },
  ];
  const separated = (delimiter) => clean.replace(/,(?! )/g, delimiter);

  test.each([
    ["as it should be", Buffer.from(clean)],
    ["with a byte-order mark and CRLF", Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`)],
    ["with bare carriage returns", Buffer.from(clean.replaceAll("\n", "\r"))],
    ["in Windows-1252 with semicolons", iconv.encode(separated(";"), "win1252")],
    ["as Excel's Unicode text", Buffer.from(`\ufeff${separated("\t")}`, "utf16le")],
    ["with a header of 50,000 empty cells", Buffer.from(clean.replace("\n", `${",".repeat(50_000)}\n`))],
    ["with a sep= line", Buffer.from(`sep=;\n${separated(";")}`)],
    [
      "under a title, with empty rows and columns",
      Buffer.from(`Staff list,,,\n,,,\n${clean.replaceAll("\n", ",,\n")},,,\n`),
    ],
    [
      "with other headings and words",
      Buffer.from(clean.replace("account,email", "User Name, E-Mail").replace("true", "WAHR")),
    ],
    [
      "in decomposed Unicode, with spaces around its cells",
      Buffer.from(separated(" , ").replace('" ,', '",').normalize("NFD")),
    ],
  ])("%s gives the same accounts", (_, bytes) => {
    expect(readImport(bytes)).toEqual({ kind: "accounts", accounts: expected, ignored: [] });
  });

  test.each([
    ["one,two\n1,2", /header line such as/],
    ["account\n", /lists no account/],
    ["account,roles\na,auditor,user", /Line 2 has more cells than the header/],
    ['account\n"open', /not valid CSV/],
    ["account,Account\na,b", /"Account" twice/],
    [
      "account,disabled\n\na,perhaps\nA,\n<b>,",
      /Line 3: disabled must be.*\nLine 4: "A" is there already \(line 3\).*\nLine 5: "<b>" cannot/,
    ],
    [`account\n${"x\n".repeat(2001)}`, /can have 2000 accounts/],
    ["PK\x03\x04", /Save the sheet as CSV/],
    [iconv.encode("account\nдежурный", "win1251"), /Line 2 is neither UTF-8 nor Windows-1252/],
  ])("is refused with its cause in case %#", (text, message) => {
    expect(() => readImport(Buffer.from(text))).toThrow(message);
  });

  test("that a CSV library wrote reads back", () => {
    const name = fc.stringMatching(/^[a-zé][a-z,.'@-]{0,10}\d$/);
    const sheets = fc.tuple(
      fc.uniqueArray(name, { minLength: 1 }),
      fc.constantFrom(",", ";", "\t"),
      fc.boolean(),
    );
    const readsBack = ([names, delimiter, quoted]) => {
      const text = stringify([["name", "roles"], ...names.map((one) => [one, "a;b"])], { delimiter, quoted });
      expect(read(text).accounts.map((account) => [account.name, account.roles])).toEqual(
        names.map((one) => [one, ["a", "b"]]),
      );
    };
    fc.assert(fc.property(sheets, readsBack), seeded);
  });
});

describe("JS7's", () => {
  const role = (...permissions) => ({ controllers: [{ controllerId: "", permissions }] });
  const path = (permissionPath, excluded = false) => ({
    permissionPath: `sos:products${permissionPath}`,
    excluded,
  });

  test("roles keep their subtrees and exclusions, misspelt or not", () => {
    const { roles, ignored } = read({
      all: role(path(""), path(":joc:adminstration:settings", true)),
      certs: role(path(":joc:administration:certificates:view"), path(":joc:auditlog:viewer")),
      local: {
        controllers: [{ controllerId: "prod", permissions: [path("")], folders: [{ folder: "/a" }] }],
      },
      Admin: role(path(":joc:auditlog")),
    });
    expect(roles).toMatchObject([
      { name: "all", grants: ["*"], exclusions: ["settings:view", "settings:manage"] },
      { name: "certs", grants: expect.arrayContaining(["pki:keystores:view"]) },
      { name: "local", grants: [] },
    ]);
    expect(ignored).toEqual(
      [/auditlog:viewer/, /its folders, sos:products for the Controller prod/, /built-in/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });

  test("FIDO settings read alike with and without their wrapper, and each mail finds its place", () => {
    const fido = {
      ...{ iamFidoProtocolType: "PASSKEY", iamFidoTimeout: "90", iamFidoUserVerification: "PREFERRED" },
      ...{ iamFidoAttachment: "ROAMING", iamFidoRequireAccount: true, iamFidoTransports: ["USB", "NFC"] },
      ...{ iamFidoResidentKey: "DISCOURAGED", iamFidoAttestation: "DIRECT" },
      iamFidoEmailSettings: {
        ...{
          nameOfJobResource: "relay",
          encoding: "ISO-8859-1",
          charset: "iso-8859-1",
          sendMailToConfirm: false,
        },
        ...{
          subjectRegistration: "r",
          subjectAccess: "a",
          subjectConfirmed: "c",
          receiptConfirmed: "ops@example.org",
        },
      },
    };
    expect(read({ fido })).toEqual(read(fido));
    expect(read(fido)).toMatchObject({
      settings: {
        fido: {
          protocol: "passkey",
          timeout: 90,
          userVerification: "preferred",
          acceptRoaming: true,
          transports: ["usb", "nfc"],
        },
        mail: {
          ...{ connection: "relay", charset: "ISO-8859-1", confirmation: { enabled: false, subject: "r" } },
          ...{ approved: { subject: "a" }, adminNotice: { subject: "c", to: "ops@example.org" } },
        },
      },
      ignored: [/ResidentKey/, /^encoding/, /iamFidoAttestation/].map((text) => expect.stringMatching(text)),
    });
  });

  test("exports with values of any shape give a result or one of our own errors", () => {
    const any = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 1 }));
    const documents = fc.oneof(
      any,
      fc.record({
        accounts: fc.array(
          fc.oneof(any, fc.record({ accountName: any, email: any, roles: any, blocked: any })),
        ),
      }),
      fc.record({
        r: fc.record({
          controllers: fc.oneof(any, fc.array(fc.record({ controllerId: any, permissions: any }))),
        }),
      }),
      fc.record({
        iamFidoTimeout: any,
        iamFidoTransports: any,
        iamFidoEmailSettings: fc.record({ ccAccess: any, bodyAccess: any }),
      }),
    );
    const isHandled = (document) => {
      try {
        return typeof read(JSON.stringify(document)).kind === "string";
      } catch (error) {
        return error instanceof KeysteadError;
      }
    };
    fc.assert(fc.property(documents, isHandled), seeded);
  });
});
