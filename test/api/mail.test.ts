// biome-ignore-all lint/suspicious/noTemplateCurlyInString: mail templates write their variables so
import { simpleParser } from "mailparser";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import { freePort } from "../support/free-port";
import { startMailServer } from "../support/mail-server";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";
import { selfSigned } from "../support/self-signed";

const smtp = await startMailServer();
afterAll(() => smtp.close());

async function ownServer(options) {
  const server = await startMailServer(options);
  onTestFinished(() => server.close());
  return server;
}

function mailInState(portal, query, state) {
  const check = async () => {
    const [mail] = (await ok(portal.admin.get(`/outbox?q=${query}`))).items;
    expect(mail.state).toBe(state);
    return mail;
  };
  return vi.waitFor(check, { timeout: 20_000 });
}

describe("a service's mails", () => {
  const portal = sharedPortal({ SMTP_URL: smtp.url });

  async function requestWith(service, mail, account = "colleague") {
    await ok(portal.admin.post("/identity-services", { name: service, type: "fido", mail }));
    const email = `${Math.random().toString(36).slice(2)}@example.org`;
    await ok(portal.person(account).register({ service, email }));
    return smtp.take(email);
  }

  test("escape values in HTML only, and know every variable in both spellings and any case", async () => {
    await ok(portal.admin.patch("/settings", { reverseProxyUrl: "https://proxy.example.org/?a=1&b=2" }));
    const subject = "${fido_identity_service} $<Registration_Verify_Link>";
    const body =
      "<p>${FIDO_IDENTITY_SERVICE} $<account_name> ${JOC_REVERSE_PROXY_URL} ${JOC_URL} ${BASE_URL} ${PORTAL_URL}</p>";
    const mail = await requestWith("<i>R&D</i> ${TOKEN}", { confirmation: { subject, body } });
    expect(mail.subject).toBe(`<i>R&D</i> \${TOKEN} ${portal.url}/confirm?token=${tokenIn(mail.subject)}`);
    expect(mail.html).toContain(
      "&lt;i&gt;R&amp;D&lt;/i&gt; ${TOKEN} colleague https://proxy.example.org/?a=1&amp;b=2",
    );
    expect(mail.text.trim()).toBe(
      `<i>R&D</i> \${TOKEN} colleague https://proxy.example.org/?a=1&b=2 ${portal.url} ${portal.url} ${portal.url}`,
    );
  });

  test("turn JS7's hand-made link into the portal's own", async () => {
    const body = '<a href="${JOC_HREF}/joc/#/email_verify?token=${token}">Confirm</a>';
    const mail = await requestWith("js7", { confirmation: { body } });
    expect(mail.html.trim()).toBe(`<a href="${portal.url}/confirm?token=${tokenIn(mail.html)}">Confirm</a>`);
  });

  test("send Cc and Bcc a copy without the token, and hide the Bcc", async () => {
    const confirmation = {
      cc: "cc1@example.org; cc2@example.org",
      bcc: "bcc@example.org",
      subject: "${TOKEN}",
    };
    const mail = await requestWith("copied", { confirmation });
    const copy = await smtp.take("bcc@example.org");
    expect(mail.recipients).toHaveLength(1);
    expect(copy.recipients).toEqual(["cc1@example.org", "cc2@example.org", "bcc@example.org"]);
    expect(copy.subject + copy.html + copy.text).not.toContain("token=");
    expect(copy.raw).not.toContain("bcc@example.org");
    const seen = JSON.stringify([
      await ok(portal.admin.get("/outbox")),
      await ok(portal.admin.get("/audit")),
    ]);
    expect(seen).not.toContain(tokenIn(mail.text));
  });

  test.each([
    ["Zoë, Müller", "iso-8859-1", "base64", "ISO-8859-1", "base64"],
    ["Zoë, Müller", "ISO-8859-1", "7bit", "ISO-8859-1", "quoted-printable"],
    ["鍵 管理者", "ISO-8859-1", "quoted-printable", "UTF-8", "quoted-printable"],
    ["鍵 管理者", "Shift_JIS", "quoted-printable", "SHIFT_JIS", "quoted-printable"],
    ["plain", "US-ASCII", "7bit", "US-ASCII", "7bit"],
  ])(
    "carry %j intact when set to %s and %s",
    async (account, charset, encoding, usedCharset, usedEncoding) => {
      const confirmation = { subject: "For ${ACCOUNT_NAME}", body: "Hello ${ACCOUNT_NAME}\n.\nBye" };
      const options = { contentType: "text/plain", charset, encoding, priority: "high", confirmation };
      const mail = await requestWith(`${charset} ${encoding}`, options, account);
      expect(mail).toMatchObject({ subject: `For ${account}`, html: false });
      expect(mail.headers.get("priority")).toBe("high");
      expect(mail.text.trim()).toBe(`Hello ${account}\n.\nBye`);
      expect(mail.raw).toContain(`charset=${usedCharset}`);
      expect(mail.raw).toContain(`Content-Transfer-Encoding: ${usedEncoding}`);
      expect(mail.raw).not.toMatch(/[\x80-\xff]/);
    },
  );

  test("as plain text, the shipped template is readable and has its link", async () => {
    const mail = await requestWith("texty", { contentType: "text/plain" });
    expect(mail.text).toMatch(/Review and confirm http:\S+\/confirm\?token=[\w-]{43}\s/);
    expect(mail.text).not.toContain("<");
  });

  test("the notice goes to its `to`, or else to everyone who may approve", async () => {
    await portal.member("approver", ["approver"]);
    await portal.member("auditor", ["auditor"]);
    for (const [name, to] of [
      ["everyone", ""],
      ["directed", "ops@example.org"],
    ]) {
      const mail = { confirmation: { enabled: false }, adminNotice: { to } };
      await ok(portal.admin.post("/identity-services", { name, type: "fido", mail }));
      await ok(portal.person(name).register({ service: name }));
    }
    const recipients = async (q) =>
      (await ok(portal.admin.get(`/outbox?q=${q}`))).items.flatMap((mail) => mail.recipients);
    expect((await recipients("everyone")).sort()).toEqual(["admin@example.org", "approver@example.org"]);
    expect(await recipients("directed")).toEqual(["ops@example.org"]);
  });

  test("can be previewed and sent as a test, without a token", async () => {
    const { mail } = await ok(portal.admin.get("/identity-services/passkeys"));
    const draft = { ...mail, ...mail.confirmation, service: "passkeys" };
    const preview = await ok(portal.admin.post("/mail-templates/preview", draft));
    await ok(portal.admin.post("/mail-templates/test", { ...draft, to: "tester@example.org" }));
    expect((await smtp.take("tester@example.org")).text.trim()).toBe(preview.text.trim());
    const { body } = await portal.admin.post("/mail-templates/preview", {
      ...draft,
      subject: "${ACOUNT_NAME}",
    });
    expect(body.detail).toContain("Did you mean ${ACCOUNT_NAME}?");
  });
});

describe("the outbox", () => {
  test("holds mails, sealed, until there is a connection, then sends and erases them", async () => {
    const portal = await ownPortal();
    const person = portal.person("offline");
    await ok(person.register());
    const { id } = await mailInState(portal, "offline", "waiting");
    const token = tokenIn((await ok(portal.admin.get(`/outbox/${id}`))).content.text);
    expect(tokenIn((await simpleParser(await ok(portal.admin.get(`/outbox/${id}/eml`)))).text)).toBe(token);
    const stored = async () => (await portal.ctx.db.read.mail.findUnique({ where: { id } })).sealedMessage;
    const sealed = Buffer.from(await stored());

    const viewer = await portal.memberWith("viewer", ["mail:outbox:view"]);
    expect((await ok(viewer.get(`/outbox/${id}`))).content).toBeNull();

    const connection = { name: "emaildefault", host: "127.0.0.1", port: smtp.port, tls: "none" };
    await ok(
      portal.admin.post("/mail-connections", {
        ...connection,
        senderAddress: "keys@example.org",
        senderName: "Ops, 鍵",
      }),
    );
    const mail = await smtp.take(person.email);
    expect(mail.from.value).toEqual([{ name: "Ops, 鍵", address: "keys@example.org" }]);
    expect(sealed.includes(tokenIn(mail.text))).toBe(false);
    for (const link of [token, tokenIn(mail.text)])
      expect((await ok(person.get(`/registrations/confirmation?token=${link}`))).account).toBe("offline");
    await mailInState(portal, "offline", "sent");
    expect(await stored()).toBeNull();
    expect(await outcome(portal.admin.get(`/outbox/${id}/eml`))).toBe("409 mail_erased");
  });

  test("an approval stands while the server is down, and its mail follows after a restart", async () => {
    const port = await freePort();
    const portal = await ownPortal({ SMTP_URL: `smtp://127.0.0.1:${port}` });
    const person = portal.person("patient");
    const { id } = await ok(person.register());
    await ok(
      portal.admin.post(`/registrations/${id}/approve`, { roles: ["user"], withoutConfirmation: true }),
    );
    expect(await outcome(person.signIn())).toBe("200");
    expect((await mailInState(portal, "approval", "retrying")).error).toContain("ECONNREFUSED");
    expect((await ok(portal.admin.get("/attention"))).items).toContainEqual(
      expect.objectContaining({ code: "mail_retrying" }),
    );

    await portal.start();
    const server = await ownServer({ port });
    portal.travel(MINUTE);
    await server.take(person.email, /ready/);
  });

  test("a refused recipient fails for good, with the server's words, until someone retries", async () => {
    let refusal = Object.assign(new Error("No such user here"), { responseCode: 550 });
    const server = await ownServer({ onRcptTo: (_, __, done) => done(refusal) });
    const portal = await ownPortal({ SMTP_URL: server.url });
    await ok(portal.person("bounced").register());
    const mail = await mailInState(portal, "bounced", "failed");
    expect(mail).toMatchObject({ attempts: 1, error: expect.stringContaining("550 No such user here") });
    refusal = undefined;
    await ok(portal.admin.post(`/outbox/${mail.id}/retry`));
    await server.take("bounced@example.org");
  });

  test("two nodes send each mail once", async () => {
    const server = await ownServer();
    const portal = await ownPortal({ SMTP_URL: server.url });
    await portal.anotherNode();
    await Promise.all(Array.from({ length: 12 }, (_, n) => ok(portal.person(`many${n}`).register())));
    const sent = async () =>
      expect((await ok(portal.admin.get("/outbox?state=sent"))).items).toHaveLength(12);
    await vi.waitFor(sent, { timeout: 20_000 });
    expect(server.mails).toHaveLength(12);
  });
});

describe("a connection", () => {
  const portal = sharedPortal();
  const { key, cert } = selfSigned();
  const onAuth = ({ username, password }, _, done) =>
    password === "p@ss:wörd" ? done(null, { user: username }) : done(new Error("Wrong password, sorry"));
  const login = { user: "keystead", password: "p@ss:wörd" };
  let count = 0;

  async function tryConnection(serverOptions, fields) {
    const server = await ownServer({ key, cert, onAuth, ...serverOptions });
    const name = `connection${count++}`;
    const base = { name, host: "127.0.0.1", port: server.port, senderAddress: "keys@example.org" };
    await ok(portal.admin.post("/mail-connections", { ...base, ...fields }));
    const result = await ok(portal.admin.post(`/mail-connections/${name}/test`, { to: "test@example.org" }));
    return { ...result, name, secure: server.mails[0]?.secure };
  }

  const offers = { hideSTARTTLS: false };
  test.each([
    [
      "TLS on any port",
      { secure: true },
      { tls: "tls", caCertificate: cert, ...login },
      { ok: true, secure: true },
    ],
    ["STARTTLS", offers, { tls: "starttls", caCertificate: cert, ...login }, { ok: true, secure: true }],
    ["STARTTLS where offered", offers, { tls: "starttls-if-offered" }, { ok: true, secure: true }],
    [
      "no TLS, though offered",
      offers,
      { tls: "none" },
      { ok: true, secure: false, answer: "250 Queued as TEST42" },
    ],
    ["STARTTLS that is not there", { disabledCommands: ["STARTTLS"] }, { tls: "starttls" }, { ok: false }],
    ["an untrusted certificate", { secure: true }, { tls: "tls" }, { ok: false, answer: /self.signed/ }],
    [
      "a password for an untrusted certificate",
      offers,
      { tls: "starttls-if-offered", ...login },
      { ok: false, answer: /self.signed/ },
    ],
    [
      "a wrong password",
      { secure: true },
      { tls: "tls", caCertificate: cert, ...login, password: "no" },
      { ok: false, answer: /535 Wrong password, sorry/ },
    ],
  ])("is tested with %s", async (_, serverOptions, fields, { answer = /./, ...expected }) => {
    const result = await tryConnection(serverOptions, fields);
    expect(result).toMatchObject(expected);
    expect(result.answer).toMatch(answer);
  });

  test("never shows its password, keeps it through other edits, and drops it with the host", async () => {
    const { name } = await tryConnection({ secure: true }, { tls: "tls", caCertificate: cert, ...login });
    const path = `/mail-connections/${name}`;
    const row = await portal.ctx.db.read.mailConnection.findFirst({ where: { name } });
    const seen = [
      await ok(portal.admin.get(path)),
      await ok(portal.admin.get("/audit")),
      Buffer.from(row.sealedPassword).toString(),
    ];
    expect(JSON.stringify(seen)).not.toContain("p@ss");
    await ok(portal.admin.patch(path, { senderName: "Other" }));
    expect(await ok(portal.admin.post(`${path}/test`))).toMatchObject({
      ok: true,
      answer: expect.stringMatching(/^235/),
    });
    expect(await ok(portal.admin.patch(path, { host: "localhost" }))).toMatchObject({ hasPassword: false });
  });

  test("cannot be renamed while something sends through it", async () => {
    const { name } = await tryConnection({}, { tls: "none" });
    const rename = () => portal.admin.patch(`/mail-connections/${name}`, { name: "renamed" });
    await ok(portal.admin.patch("/identity-services/passkeys", { mail: { connection: name.toUpperCase() } }));
    expect((await rename()).body.detail).toMatch(/The service "passkeys" sends through/);
    await ok(portal.admin.patch("/identity-services/passkeys", { mail: { connection: "eMailDefault" } }));
    expect((await ok(rename())).name).toBe("renamed");
  });

  test("from SMTP_URL keeps the portal's edits until the variable changes", async () => {
    const own = await ownPortal({ SMTP_URL: "smtps://a%40b:p%40ss@127.0.0.1:2465" });
    const read = () => ok(own.admin.get("/mail-connections/eMailDefault"));
    expect(await read()).toMatchObject({ tls: "tls", port: 2465, user: "a@b", hasPassword: true });
    await ok(own.admin.patch("/mail-connections/eMailDefault", { port: 2466 }));
    await own.start();
    expect(await read()).toMatchObject({ port: 2466 });
    await own.start({ SMTP_URL: "smtp://127.0.0.1:2525?from=keys@example.org" });
    expect(await read()).toMatchObject({
      tls: "starttls-if-offered",
      port: 2525,
      hasPassword: false,
      senderAddress: "keys@example.org",
    });
  });
});
