import { readdirSync, readFileSync } from "node:fs";
import { parseSync, Visitor } from "oxc-parser";
import { expect, test } from "vitest";
import { serviceTypes } from "./service-types";

/** These two are also everyday names of fields and variables. */
const everydayWords = ["password", "certificate"];

/** The types that a source file names: in a string, or as a variable or property, such as a section of settings. */
function typesNamedIn(source: string, file = "sample.tsx") {
  const named = new Set();
  const attributes = new Set();
  new Visitor({
    JSXAttribute: (node) => void attributes.add(node.value),
    Literal(node) {
      if (typeof node.value === "string" && !attributes.has(node)) named.add(node.value);
    },
    Identifier(node) {
      if (!everydayWords.includes(node.name)) named.add(node.name);
    },
  }).visit(parseSync(file, source).program);
  return serviceTypes.filter((type) => named.has(type));
}

test.each([
  ['service.type === "password"', ["password"]],
  ['switch (type) { case "certificate": break; default: }', ["certificate"]],
  ['["password", "ldap"].includes(type)', ["password", "ldap"]],
  ['count({ where: { type: "ldap" } })', ["ldap"]],
  ['const nouns: Record<string, string> = { fido: "A key" }', ["fido"]],
  ["service.oidc.issuer", ["oidc"]],
  ['<input type="password" value={password} />', []],
])("the search for the names of types reads %s", (source, expected) => {
  expect(typesNamedIn(source)).toEqual(expected);
});

/** Where a type's name is no branch on the type, each with the reason. */
const allowed = {
  // They create a FIDO service.
  "lib/identity/install-built-ins.ts": ["fido"],
  "lib/identity/recovery/recover.ts": ["fido"],
  "lib/operations/configuration/imports/read-import.ts": ["fido"],
  "lib/operations/configuration/imports/read-js7-fido.ts": ["fido"],
  // It creates a password service and a FIDO service.
  "lib/identity/services/create-two-factor-service.ts": ["fido", "password"],
  // The route through which next-auth runs the OIDC ceremony.
  "lib/server/upstream-provider.ts": ["oidc"],
  // The API gives a few FIDO settings with a service of any type, and these pass them on.
  "lib/api/schema-names.ts": ["fido"],
  "lib/identity/services/find-services.ts": ["fido"],
  "lib/identity/services/preview-policy.ts": ["fido"],
  "lib/identity/services/schema.ts": ["fido"],
  "components/identity/services/login-paths.tsx": ["fido"],
};

/** Code that has nothing to do with services uses these words too. */
const ambiguous = [...everydayWords, "oidc"];

/** The names by which another feature gets hold of an identity service. */
const handlesServices =
  /\b(usePortal|useServices|(load|list|listOffered)Services|(find|get|pick)Service|(Login|Offered|New)Service|Service(Type|Changes))\b|identity\/services\/|OpenAuthorizationRequest/;

test("code outside the folders of the types does not know their names", () => {
  const found = {};
  for (const folder of ["app", "components", "lib"]) {
    for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const file = `${folder}/${name}`;
      if (!/\.tsx?$/.test(file) || /\.test\.|\/generated\/|\/identity\/methods\//.test(file)) continue;
      const source = readFileSync(file, "utf8");
      const knowsServices = file.includes("/identity/") || handlesServices.test(source);
      // Applications have types of their own, and one of them is called "oidc" too.
      const types = typesNamedIn(source, file).filter(
        (type) =>
          (knowsServices || !ambiguous.includes(type)) &&
          (type !== "oidc" || !file.includes("/applications/")),
      );
      if (types.length > 0) found[file] = types;
    }
  }
  expect(found).toEqual(allowed);
});
