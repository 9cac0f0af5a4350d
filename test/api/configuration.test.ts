import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const inBase64 = (content) =>
  Buffer.from(typeof content === "string" ? content : JSON.stringify(content)).toString("base64");
const apply = (person, text, more) => person.post("/configuration", { file: inBase64(text), ...more });
const exported = async (person) => (await ok(person.get("/configuration"))).toString();
const upload = (person, content, more) => person.post("/imports", { file: inBase64(content), ...more });
const summary = ({ changes }) => changes.map(({ action, kind, name }) => `${action} ${kind} ${name}`);

const file = `
settings: { sessionIdleMinutes: 45 }
reminders: { days: [7, 60] }
services:
  - name: Directory / HQ
    type: ldap
    secondFactorService: tokens
    ldap: { host: 127.0.0.1, bindDn: cn=reader }
    secret: { env: BIND }
    groupRoles: { enabled: true, mappings: [{ group: ops, role: OPERATORS }] }
    mail: { approved: { subject: "Grüße: $<ACCOUNT_NAME>", body: "one\\r\\n  two \\n" } }
  - { name: tokens, type: fido, secondFactor: true }
roles:
  - { name: operators, grants: [pki, audit], exclusions: ["pki:keystores:export"] }
mailConnections:
  - { name: relay, host: 127.0.0.1, port: 1, tls: none, senderAddress: a@example.org, password: { file: smtp } }
`;
const secrets = { BIND: "bind secret", smtp: "smtp secret" };

test("a configuration applies once, exports without secrets, and makes another portal the same", async () => {
  const { admin } = await ownPortal();
  const before = await exported(admin);
  const rehearsed = await ok(apply(admin, file, { dryRun: true }));
  expect(rehearsed.missingSecrets).toEqual(["BIND", "smtp"]);
  expect(await outcome(apply(admin, file))).toBe("400 password_required");
  expect(await exported(admin)).toBe(before);

  expect(summary(await ok(apply(admin, file, { secrets })))).toEqual([
    "update settings portal",
    "create role operators",
    "create mail connection relay",
    "create service tokens",
    "create service Directory / HQ",
    "update settings reminder",
  ]);
  const text = await exported(admin);
  const lastEvent = async () => (await ok(admin.get("/audit?limit=1"))).items;
  const event = await lastEvent();
  for (const again of [apply(admin, file, { secrets }), apply(admin, file), apply(admin, text)]) {
    expect(await ok(again)).toEqual({ changes: [], missingSecrets: [] });
  }
  expect(await lastEvent()).toEqual(event);
  expect(text).not.toMatch(/(bind|smtp) secret/);
  expect(parse(text).services.at(-1).secret).toEqual({ env: "KEYSTEAD_SERVICE_DIRECTORY_HQ" });

  const other = (await ownPortal()).admin;
  await ok(apply(other, text, { secrets: { KEYSTEAD_SERVICE_DIRECTORY_HQ: "x", KEYSTEAD_MAIL_RELAY: "y" } }));
  expect(await exported(other)).toBe(text);
  const moved = await ok(apply(other, text.replaceAll("127.0.0.1", "localhost"), { dryRun: true }));
  expect(moved.missingSecrets).toHaveLength(2);
});

describe("a configuration file", () => {
  const portal = sharedPortal();

  test.each([
    ["servises: []", /"servises" is not a section. Did you mean services\?/],
    [
      "roles: [{ name: a, grants: [audit:veiw] }]",
      /The role "a": grants.0: "audit:veiw" is not a permission/,
    ],
    ["roles: [{ name: a }, { name: A }]", /the role "A" twice/],
    ["roles: [{ name: user, grants: ['*'] }]", /"user" is built in/],
    ["services: [{ name: x, type: ldap, secret: hunter2 }]", /A secret does not belong in the file/],
    [
      "services: [{ name: passkeys, fido: { timout: 5 } }]",
      /The service "passkeys": fido: Unrecognized key: "timout"/,
    ],
    ["services: [{ name: passkeys, disabled: true }]", /no administrator could sign in/],
    ["roles:\n  - name: a\n   grants: x", /not valid YAML: .* at line 4/],
    ['roles: [{ name: "a\\0" }]', /NUL/],
    [`roles: ${"[".repeat(50_000)}`, /not valid YAML/],
    [`a: &a [x]\nb: &b [${"*a,".repeat(50)}]\nc: [${"*b,".repeat(50)}]`, /alias count/],
  ])("changes nothing, and names the fault, in case %#", async (text, message) => {
    const { status, body } = await apply(portal.admin, `settings: { invitationHours: 1 }\n${text}`);
    expect([status < 500, body.detail]).toEqual([true, expect.stringMatching(message)]);
    expect((await ok(portal.admin.get("/settings"))).invitationHours).toBe(72);
  });

  test("gets nothing from the server's own environment", async () => {
    const text = "services: [{ name: x, type: ldap, secret: { env: PATH } }]";
    expect((await ok(apply(portal.admin, text, { dryRun: true }))).missingSecrets).toEqual(["PATH"]);
  });

  test("gives its sender no permission that they lack", async () => {
    const sender = await portal.memberWith("sender", ["configuration", "identity:roles"]);
    expect(await outcome(apply(sender, await exported(sender)))).toBe("200");
    expect(await outcome(apply(sender, "roles: [{ name: sender, grants: ['*'] }]"))).toBe(
      "403 not_grantable",
    );
    expect(await outcome(apply(sender, "settings: { invitationHours: 1 }"))).toBe("403 permission_denied");
    expect(await outcome(upload(sender, "account\nsomeone", { service: "passkeys" }))).toBe(
      "403 permission_denied",
    );
    const script = await portal.admin.script(["*", "configuration:apply"]);
    expect(await outcome(apply(script, "roles: [{ name: scripted }]"))).toBe("403 permission_denied");
  });
});

describe("an import", () => {
  const portal = sharedPortal();
  const service = "security-keys";

  test("of JS7's roles and accounts is previewed, names what is ignored, and offers working invitations", async () => {
    const permissions = [
      { permissionPath: "sos:products:joc:auditlog:view" },
      { permissionPath: "sos:products:joc:calendars" },
    ];
    expect(
      await ok(upload(portal.admin, { viewer: { controllers: [{ controllerId: "", permissions }] } })),
    ).toMatchObject({
      changes: [{ name: "viewer", details: ["grants audit:view"] }],
      ignored: ['Of the role "viewer": sos:products:joc:calendars.'],
    });
    const accounts = [
      {
        accountName: "moved",
        email: "moved@example.org",
        roles: ["viewer", "incident_manager"],
        forcePasswordChange: true,
      },
      { accountName: "resting", disabled: true, blocked: true, roles: [] },
    ];
    const options = { service, invitations: "mail" };
    const preview = await ok(upload(portal.admin, { accounts }, { ...options, dryRun: true }));
    expect(preview).toMatchObject({
      ignored: [/forcePasswordChange/, /incident_manager/].map((text) => expect.stringMatching(text)),
      invitations: [],
    });
    expect(await outcome(portal.admin.get("/accounts/moved"))).toBe("404 not_found");
    expect((await ok(portal.admin.get("/outbox"))).items).toEqual([]);

    const report = await ok(upload(portal.admin, { accounts }, options));
    expect(report).toMatchObject({ changes: preview.changes, invitations: [{ account: "moved" }] });
    const person = portal.person("moved");
    await ok(person.accept(report.invitations[0].link));
    expect((await ok(person.get("/me"))).roles).toEqual(["viewer"]);
    expect(await ok(portal.admin.get("/accounts/resting"))).toMatchObject({ disabled: true, blocked: true });
    expect((await ok(upload(portal.admin, { accounts }, options))).changes).toEqual([]);
  });

  test("of FIDO settings makes a service whose JS7 template sends our own link", async () => {
    const iamFidoEmailSettings = {
      ...{ contentType: "text/html", encoding: "7-bit", priority: "High", subjectRegistration: "Confirm" },
      bodyRegistration: '<a href="$<base_url>/joc/#/verify?token=$<token>">Confirm</a>',
    };
    const fido = { iamFidoProtocolType: "FIDO2", iamFidoTimeout: 60, iamFidoEmailSettings };
    await ok(upload(portal.admin, { fido }, { service: "from JS7" }));
    await ok(portal.person("applicant").register({ service: "from JS7" }));
    const [mail] = (await ok(portal.admin.get("/outbox?q=applicant"))).items;
    expect((await ok(portal.admin.get(`/outbox/${mail.id}`))).content.html).toContain(
      `href="${portal.url}/confirm?token=`,
    );
  });

  test("reads the portal's own CSV export", async () => {
    await portal.member("-dash, comma", ["auditor", "user"]);
    const sheet = (await ok(portal.admin.get("/accounts?format=csv&q=dash"))).toString();
    expect((await ok(upload(portal.admin, sheet, { service: "passkeys" }))).changes).toMatchObject([
      { action: "update", name: "-dash, comma", details: ["joins passkeys", "gets auditor, user"] },
    ]);
  });

  test.each([
    ["a role that the sender lacks", "account,roles\nfine,user\nstrong,admin", "403 not_grantable"],
    ["a stronger account", "account,roles\nfine,user\nadmin,user", "403 not_grantable"],
    ["a faulty address", "account,email\nfine,\nfaulty,at example.org", "400 wrong_contents"],
  ])("with %s imports nothing", async (name, sheet, answer) => {
    const sender = await portal.memberWith(name, ["configuration", "identity"]);
    expect(await outcome(upload(sender, sheet, { service }))).toBe(answer);
    expect(await outcome(portal.admin.get("/accounts/fine"))).toBe("404 not_found");
  });

  test("cannot disable the last administrator", async () => {
    expect(await outcome(upload(portal.admin, "account,disabled\nadmin,yes", { service }))).toBe(
      "409 last_administrator",
    );
  });
});
