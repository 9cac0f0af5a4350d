import { setTimeout } from "node:timers/promises";
import { expect } from "vitest";
import { readCrl } from "@/lib/formats/x509/crl";
import { ok, Person } from "./person";

const WRITERS = 4;

/** People register and are approved, and certificates are issued and revoked. It notes what the portal acknowledged. */
export class WriteLoad {
  registered = [];
  approved = [];
  issued = [];
  revoked = [];
  /** As "503 unavailable", or "no answer". */
  failures = [];
  #people = 0;
  #writers = [];
  #isRunning = false;

  /** `portal` has only printed its set-up link so far. */
  async prepare(portal, csr) {
    Object.assign(this, { portal, csr, admin: new Person(portal, "admin") });
    await ok(this.admin.accept(portal.output, { service: "passkeys" }));
    await ok(this.admin.post("/authorities", { name: "ca", subject: "CN=Faults" }));
    await ok(
      this.admin.patch("/identity-services/security-keys", { mail: { confirmation: { enabled: false } } }),
    );
    return this;
  }

  async #acknowledged(request) {
    const { status, body } = await request.catch(() => ({}));
    if (status < 300) return body;
    this.failures.push(status ? `${status} ${body.code}` : "no answer");
    await setTimeout(30);
  }

  async #round() {
    const person = new Person(this.portal, `person${this.#people++}`);
    const registration = await this.#acknowledged(person.register());
    if (!registration) return;
    this.registered.push(registration.id);
    if (
      await this.#acknowledged(
        this.admin.post(`/registrations/${registration.id}/approve`, { roles: ["user"] }),
      )
    )
      this.approved.push(person);
    const certificates = "/authorities/ca/certificates";
    const issued = await this.#acknowledged(
      this.admin.post(certificates, { csr: this.csr, profile: "server" }),
    );
    if (!issued) return;
    this.issued.push(issued.serial);
    if (
      await this.#acknowledged(
        this.admin.post(`${certificates}/${issued.serial}/revoke`, { reason: "superseded" }),
      )
    )
      this.revoked.push(issued.serial);
  }

  start() {
    this.#isRunning = true;
    this.#writers = Array.from({ length: WRITERS }, async () => {
      while (this.#isRunning) await this.#round();
    });
  }

  async stop() {
    this.#isRunning = false;
    await Promise.all(this.#writers);
  }

  /** Waits until `list` has grown by so many. */
  more(list, count) {
    const goal = this[list].length + count;
    return expect
      .poll(() => this[list].length, { timeout: 30_000, interval: 7 })
      .toBeGreaterThanOrEqual(goal);
  }

  /** All that was acknowledged is there and works, and each change that is there has its audit event. */
  async expectNothingLost() {
    const all = async (list, key) =>
      (await ok(this.admin.get(`${list}limit=1000`))).items.map((item) => item[key]);
    const [registrations, accounts] = [await all("/registrations?", "id"), await all("/accounts?", "name")];
    const serials = await all("/authorities/ca/certificates?", "serial");
    const crl = await (await fetch(`${this.portal.address}/pki/ca/crl`)).arrayBuffer();
    const onCrl = readCrl(Buffer.from(crl)).revoked.map(({ serial }) => serial);
    expect(registrations).toEqual(expect.arrayContaining(this.registered));
    expect(serials).toEqual(expect.arrayContaining(this.issued));
    expect(onCrl).toEqual(expect.arrayContaining(this.revoked));
    await Promise.all(
      this.approved.map((person) => ok(person.signIn({ service: "security-keys", account: person.name }))),
    );

    const events = async (action) => (await all(`/audit?action=${action}&`, "id")).length;
    expect([
      await events("registration.approved"),
      await events("certificate.issued"),
      await events("certificate.revoked"),
    ]).toEqual([accounts.length - 1, serials.length, onCrl.length]);
    expect(await ok(this.admin.get("/audit/verification"))).toMatchObject({ intact: true });
  }
}
