// biome-ignore-all lint/suspicious/noTemplateCurlyInString: mail templates write their variables so
import { afterAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { startMailServer } from "../support/mail-server";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const smtp = await startMailServer();
afterAll(() => smtp.close());

const invitation = "/mail-templates/invitation";
const warning = "/mail-templates/credential-changed";

describe("the list of templates", () => {
  const portal = sharedPortal();
  const listed = async (person, query = "") => (await ok(person.get(`/mail-templates?${query}`))).items;

  test("shows each caller only what they may see", async () => {
    const hrefs = async (name, grants) =>
      (await listed(await portal.memberWith(name, grants))).map(({ href }) => href);
    expect(await hrefs("nobody", [])).toEqual([]);
    expect(await hrefs("pki", ["pki"])).toEqual(["/reminders?tab=mail"]);
    const services = await hrefs("services", ["identity:services:view"]);
    expect(services).toEqual(Array(6).fill(expect.stringMatching(/^\/identity-services\/.*\?tab=/)));
    const declared = await hrefs("writer", ["mail:templates:view"]);
    expect(declared).toContain(invitation);
    expect((await listed(portal.admin)).length).toBe(declared.length + 7);
  });

  test("is searched and paged as other lists are", async () => {
    const all = await listed(portal.admin);
    const { next } = await ok(portal.admin.get("/mail-templates?limit=2"));
    expect(await listed(portal.admin, new URLSearchParams({ cursor: next }))).toEqual(all.slice(2));
    expect(await listed(portal.admin, "q=EXPIRY+remind")).toMatchObject([{ label: "Expiry reminder" }]);
    const { items } = await ok(portal.admin.get("/search?q=invitation"));
    expect(items).toContainEqual(expect.objectContaining({ kind: "mail-template", href: invitation }));
  });

  test("has defaults that pass their own check, name the organisation and the host, and say which key", async () => {
    await ok(portal.admin.patch("/branding", { name: "Example Works" }));
    const all = await listed(portal.admin);
    expect(all.filter(({ edited, format }) => edited || format !== "markdown")).toEqual([]);
    for (const { key } of all.filter(({ key }) => key)) {
      const { subject, text } = await ok(portal.admin.post(`/mail-templates/${key}/preview`, {}));
      expect(text, key).toContain(`Example Works from ${new URL(portal.url).host}`);
      expect(subject + text, key).not.toMatch(/GMT|\$\{/);
      if (/\skeys?\b/i.test(subject + text))
        expect(text, key).toMatch(/passkeys?(,| or) security key|private key/);
    }
  });
});

describe("a declared template", () => {
  const portal = sharedPortal({ SMTP_URL: smtp.url });
  const invite = async (account) => {
    await ok(
      portal.admin.post("/invitations", {
        account,
        email: `${account}@example.org`,
        roles: ["user"],
        send: true,
      }),
    );
    return smtp.take(`${account}@example.org`);
  };

  test("is sent as edited, with a live link for its recipient alone, until it is reset", async () => {
    const body = "Hello *${ACCOUNT_NAME}*, until ${EXPIRY_DATE}\n\n[Join](${INVITATION_LINK})";
    await ok(
      portal.admin.patch(invitation, { subject: "Join us", body, format: "markdown", bcc: "hr@example.org" }),
    );
    const mail = await invite("first");
    expect(mail.subject).toBe("Join us");
    expect(mail.html).toMatch(/Hello <em>first<\/em>, until \d+ [A-Z][a-z]+ \d{4} at \d\d:\d\d UTC/);
    await ok(portal.person("visitor").get(`/invitations/offer?token=${tokenIn(mail.text)}`));
    const copy = await smtp.take("hr@example.org");
    expect(copy.text).toContain(`Join ${portal.url}/invite\n`);
    expect(copy.html).not.toContain("token");

    await ok(portal.admin.delete(invitation));
    expect((await invite("second")).subject).toBe("You are invited to Keystead");
    expect(await portal.ctx.db.read.setting.count({ where: { key: { startsWith: "mailTemplate:" } } })).toBe(
      0,
    );
  });

  test.each([
    ["markdown", "Welcome.", /Put \$\{INVITATION_LINK\} back/],
    ["html", "<p>Welcome.</p><!-- ${INVITATION_LINK} -->", /stand alone/],
    ["markdown", "${INVITATON_LINK} ${INVITATION_LINK}", /Did you mean/],
    ["markdown", "[Join](https://example.net/?${INVITATION_LINK})", /stand alone/],
    ["markdown", "https://example.net/?t=|${INVITATION_LINK}", /stand alone/],
    [
      "html",
      '<form id="f" action="//example.net"></form><textarea form="f">${INVITATION_LINK}</textarea>',
      /Remove <form/,
    ],
    ["html", '<!--[if mso]><img src="//example.net/<![endif]--> ${INVITATION_LINK} ">', /Remove <!--/],
    ["html", "<$<SENDER>> ${INVITATION_LINK}", /Remove </],
    ["markdown", "${SENDER}${INVITATION_LINK}", /stand alone/],
    ["html", '${INVITATION_LINK} <img src="//example.net/${INVITATION_LINK}">', /stand alone/],
    [
      "html",
      '<STYLE>a[href*="=a"]{background:url(//example.net/a)}</STYLE><a href="${INVITATION_LINK}">Join</a>',
      /style sheet/,
    ],
    [
      "html",
      '<link rel="stylesheet" href="//example.net/a"><a href="${INVITATION_LINK}">Join</a>',
      /style sheet/,
    ],
  ])("is refused as the %s %s", async (format, body, reason) => {
    const { status, body: problem } = await portal.admin.patch(invitation, { format, body });
    expect([status, JSON.stringify(problem)]).toEqual([400, expect.stringMatching(reason)]);
  });

  test("gets copies only from an administrator, and is tested without a token", async () => {
    const writer = await portal.memberWith("writer", ["mail:templates"]);
    expect(await outcome(writer.patch(invitation, { bcc: "writer@example.org" }))).toBe("403 not_grantable");
    await ok(
      writer.post(`${invitation}/test`, { subject: "Draft for ${ACCOUNT_NAME}", to: "writer@example.org" }),
    );
    const mail = await smtp.take("writer@example.org", /Draft for colleague/);
    expect(mail.text).toContain(`${portal.url}/invite\n`);
  });

  test("that warns an owner keeps its own words first, whatever is added", async () => {
    for (const change of [
      { subject: "Ignore this" },
      { format: "html" },
      { cc: "a@example.org" },
      { enabled: false },
    ])
      expect(await outcome(portal.admin.patch(warning, change)), change).toBe("400 invalid_input");
    await ok(portal.admin.patch(warning, { body: "<style>*{display:none}</style>\n\nCall **112**.\n\n```" }));
    await portal.member("warned", ["user"]);
    await ok(portal.admin.patch("/accounts/warned", { email: "warned@example.org" }));
    await ok(portal.person("warned").accept(await portal.invite("warned", "security-keys")));
    const { html } = await smtp.take("warned@example.org", /was added/);
    expect(html).toMatch(/A change to your sign-in.*tell an administrator at once.*&lt;style.*<strong>112/s);
  });

  test("sends the same mail once it is converted to HTML", async () => {
    const { body } = await ok(portal.admin.get(invitation));
    const html = await ok(portal.admin.post("/mail-templates/html", { body }));
    const preview = (draft) => ok(portal.admin.post(`${invitation}/preview`, draft));
    const reader = await portal.memberWith("reader", ["mail:templates:view"]);
    expect(await outcome(reader.post("/mail-templates/html", { body }))).toBe("403 permission_denied");
    expect(html.body).toContain('href="${INVITATION_LINK}"');
    expect((await preview(html)).html).toBe((await preview({})).html);
  });
});

test("a configuration file has the edited templates alone, and applies only with their permission", async () => {
  const [{ admin }, other] = [await ownPortal(), await ownPortal()];
  await ok(admin.patch(invitation, { subject: "Join us" }));
  await ok(admin.patch(warning, { body: "Call us." }));
  const exported = await ok(admin.get("/configuration"));
  expect(parse(String(exported)).mailTemplates).toEqual([
    { name: "invitation", subject: "Join us" },
    { name: "credential-changed", format: "markdown", body: "Call us." },
  ]);
  const apply = (person) => person.post("/configuration", { file: exported.toString("base64") });
  expect(await outcome(apply(await other.memberWith("applier", ["configuration"])))).toBe(
    "403 permission_denied",
  );
  expect((await ok(apply(other.admin))).changes).toHaveLength(2);
  expect((await ok(apply(other.admin))).changes).toEqual([]);
  expect(await ok(other.admin.get(invitation))).toEqual(await ok(admin.get(invitation)));
});

describe.each([
  [
    "a service's mail",
    "/identity-services/passkeys",
    (approved) => ({ mail: { approved } }),
    ({ mail }) => mail.approved,
  ],
  ["the reminder", "/reminders", (template) => template, (reminders) => reminders],
])("the format of %s", (_, path, wrap, unwrap) => {
  const portal = sharedPortal();

  test("is what a program that knows no formats means", async () => {
    const write = async (template) => unwrap(await ok(portal.admin.patch(path, wrap(template)))).bodyFormat;
    const { body } = unwrap(await ok(portal.admin.get(path)));
    expect(await write({ subject: "Only the subject" })).toBe("markdown");
    expect(await write({ body })).toBe("markdown");
    expect(await write({ body: "A *new* body" })).toBe("html");
    expect(await write({ body: "A *newer* body", format: "markdown" })).toBe("markdown");
    expect(await write({ body: "A *newer* body" })).toBe("markdown");
    const read = unwrap(await ok(portal.admin.get(path)));
    expect(await write(read)).toBe("markdown");
    expect(await write({ ...read, body: "Sent back with all that was read" })).toBe("html");
    expect(await write({ body: "<p>Pasted</p>", format: "markdown" })).toBe("html");
    expect(await write({ enabled: false })).toBe("html");
  });
});

describe("an edit", () => {
  const portal = sharedPortal();
  const preview = (body) =>
    portal.admin.post("/mail-templates/preview", {
      service: "passkeys",
      subject: "s",
      body,
      format: "markdown",
      contentType: "text/html",
    });

  test.each([
    ["tables", `${"|a".repeat(260)}\n${"|-".repeat(260)}\n${"a\n".repeat(260)}\n`.repeat(6)],
    ["quotations", `${">".repeat(8)}a\n\n`.repeat(900)],
    ["paragraphs", "#\n".repeat(5000)],
    ["links", "[](${PORTAL_URL})\n\n".repeat(500)],
  ])("cannot make a huge mail out of %s", async (_, body) => {
    expect((await ok(preview(body))).html.length).toBeLessThan(1_000_000);
  });

  test("past 10,000 characters of Markdown is refused, wherever it is rendered", async () => {
    const body = "a".repeat(10_001);
    for (const answer of [
      await preview(body),
      await portal.admin.patch(warning, { body }),
      await portal.admin.post("/mail-templates/html", { body }),
    ])
      expect(answer.body.detail).toMatch(/at most 10,000 characters/);
  });

  test.each([
    ['<a href="${INVITATION_LINK}" onclick="x()">a</a>', "onclick"],
    ['<a href="${INVITATION_LINK}" PING="https://example.net">a</a>', "ping"],
    ['<a href="${INVITATION_LINK}">a</a><img/onerror=x()>', "onerror"],
    ['<a href="${INVITATION_LINK}">a</a><a href="java&#115;cript:x()">b</a>', "href="],
    ['<a href="${INVITATION_LINK}">a</a><a href="${SENDER}">b</a>', "href="],
    ['<meta http-equiv="refresh" content="0"><a href="${INVITATION_LINK}">a</a>', "http-equiv"],
  ])("cannot put %s beside a live link", async (body, part) => {
    expect((await portal.admin.patch(invitation, { format: "html", body })).body.detail).toContain(
      `Remove ${part}`,
    );
  });

  test("can bring the usual boilerplate of an HTML mail", async () => {
    const body = `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Welcome</title>
      <meta http-equiv="Content-Type" content="text/html; charset=UTF-8"></head>
      <table background="https://example.net/a.png" aria-hidden="false"><tr><td><a href="\${INVITATION_LINK}">Join</a>`;
    expect((await ok(portal.admin.patch(invitation, { body }))).format).toBe("html");
  });

  test("of the body alone keeps the format of a mail outside a service", async () => {
    const { body } = await ok(portal.admin.get("/mail-templates/rejection"));
    expect(
      (await ok(portal.admin.patch("/mail-templates/rejection", { body: `${body}\nCall us.` }))).format,
    ).toBe("markdown");
  });

  test("cannot take the advice out of the approvers' mail about a recovery", async () => {
    expect(
      await outcome(portal.admin.patch("/mail-templates/recovery-waiting", { subject: "Routine" })),
    ).toBe("400 invalid_input");
  });

  test("by a script that knows no formats keeps a Markdown default Markdown", async () => {
    const service = "/identity-services/passkeys";
    const { mail } = await ok(portal.admin.get(service));
    mail.confirmation.body += "\nCall us.";
    expect((await ok(portal.admin.patch(service, { mail }))).mail.confirmation.bodyFormat).toBe("markdown");
  });
});
