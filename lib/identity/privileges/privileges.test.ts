import { expect, test } from "vitest";
import { holdsAll, privilegesOfAccount, privilegesOfRoles } from "./privileges";

const role = (name, grants = [], exclusions = [], opensApplication = false) => ({
  ...{ id: name, name, rules: JSON.stringify({ grants, exclusions }) },
  admitsTo: opensApplication ? [{}] : [],
});
const holder = (grants, roleIds = [], exclusions = []) => ({ rules: { grants, exclusions }, roleIds });
const [operator, noExport] = [role("operator", ["pki"]), role("no-export", [], ["pki:keystores:export"])];
const ledger = role("ledger", [], [], true);
const restricted = holder(["pki"], [], ["pki:keystores:export"]);
const account = (...memberships) =>
  privilegesOfAccount({
    memberships: memberships.map((roles) => ({ roles: roles.map((role) => ({ role })) })),
  });

test.each([
  ["a parent covers its children", holder(["*"]), privilegesOfRoles([operator]), true],
  ["a child does not cover its parent", holder(["pki:keystores"]), privilegesOfRoles([operator]), false],
  ["an exclusion counts against its holder", restricted, privilegesOfRoles([operator]), false],
  ["roles that are held together share an exclusion", restricted, account([operator, noExport]), true],
  ["memberships do not, since a login may pass only one", restricted, account([operator], [noExport]), false],
  ["an application's role is worth something", holder(["pki"]), privilegesOfRoles([ledger]), false],
  ["whoever has it may pass it on", holder([], ["ledger"]), privilegesOfRoles([ledger]), true],
  ["and so may whoever admits", holder(["applications:admit"]), account([], [ledger]), true],
  [
    "`user` is worth nothing, whatever it opens",
    holder([]),
    privilegesOfRoles([role("user", [], [], true)]),
    true,
  ],
])("%s", (_, who, wanted, expected) => {
  expect(holdsAll(who, wanted)).toBe(expected);
});
