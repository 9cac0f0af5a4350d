import { expect, test } from "vitest";
import { defaultTemplates } from "@/lib/identity/notices/default-templates";
import { reference } from "@/lib/notifications/mail/templates/variables";
import { missingLink, withLink } from "./mail-links";

const verify = reference("REGISTRATION_VERIFY_LINK");

test.each([
  ["confirmation", defaultTemplates.confirmation.body, false],
  ["confirmation", "Open $<registration_verify_link>", false],
  ["confirmation", `${reference("JOC_URL")}/#/confirm?token=${reference("TOKEN")}`, false],
  ["confirmation", "Thank you.", true],
  ["confirmation", "Open REGISTRATION_VERIFY_LINK", true],
  ["confirmation", `<p>Thank you.</p><!--\n${verify} -->`, true],
  ["confirmation", defaultTemplates.adminNotice.body, true],
  ["adminNotice", defaultTemplates.adminNotice.body, false],
  ["adminNotice", verify, true],
  ["approved", "Welcome.", false],
] as const)("a mail is found to lack its link only if it does: %s, case %#", (name, body, lacks) => {
  expect(missingLink(name, { enabled: true, body }) !== undefined).toBe(lacks);
});

test("a mail that is switched off needs no link", () => {
  expect(missingLink("confirmation", { enabled: false, body: "Thank you." })).toBeUndefined();
});

test.each([
  ["markdown", "Thank you.", `Thank you.\n\n[Review and confirm](${verify})\n`],
  ["html", "Thank you.", `Thank you.\n\n${verify}\n`],
  ["html", "<body>Hi</BODY>", `<body>Hi<p><a href="${verify}">${verify}</a></p>\n</BODY>`],
])("the link is added to the end of the %s %s", (format, body, mended) => {
  expect(withLink({ body, format }, missingLink("confirmation", { enabled: true, body }))).toBe(mended);
});
