import { expect, test } from "vitest";
import { areas, profileArea } from "../navigation";
import { actions } from "./actions";
import { matching } from "./matching";

const pages = [...areas, profileArea].flatMap(({ destinations }) => destinations);

test.each([
  ["2FA", "Identity services"],
  ["two factor", "Identity services"],
  ["template", "Templates"],
  ["email templates", "Templates"],
  ["logo", "Branding"],
  ["lost key", "Accounts"],
  ["users", "Accounts"],
  ["SSO", "Applications"],
  ["smtp", "Mail connections"],
  ["certs", "Certificates"],
  ["CA", "Authorities"],
  ["p12", "Keystores"],
  ["log", "Audit log"],
  ["ssh", "Hosts"],
])("%s finds the page %s first", (text, label) => {
  expect(matching(pages, text)[0]?.label).toBe(label);
});

test.each([
  ["invite", "Invite someone"],
  ["add a new user", "Invite someone"],
  ["new CA", "Create an authority"],
  ["api tokens", "Create an API token"],
])("%s finds the action %s first", (text, label) => {
  expect(matching(actions, text)[0]?.label).toBe(label);
});

test("signs alone, and the middle of a word, find no page", () => {
  expect([...matching(pages, "%"), ...matching(pages, "ount")]).toEqual([]);
});
