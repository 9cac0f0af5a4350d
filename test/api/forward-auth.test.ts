// The real proxies are in e2e/applications.spec.ts. Here the test itself asks as a proxy would.
import { beforeAll, describe, expect, test } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import { ok, outcome } from "../support/person";
import { sharedPortal } from "../support/portal";

describe("an application behind a proxy", () => {
  const portal = sharedPortal();
  const register = (name, fields) =>
    portal.admin.post("/applications", {
      name,
      clientId: name,
      type: "forward-auth",
      url: `https://${name}.example.org`,
      roles: ["user"],
      ...fields,
    });
  let person;
  beforeAll(async () => {
    for (const name of ["wiki", "board"]) await ok(register(name));
    person = await portal.member("Дежурный, 夜班", ["user"]);
  });

  /** `jar` holds the cookies of the application's host. */
  const verify = (jar, path, { name = "wiki", redirect = "1" } = {}) =>
    jar.browse(`/auth/verify?application=${name}&redirect=${redirect}`, { "x-forwarded-uri": path });
  const status = async (jar, name) => (await verify(jar, "/", { name, redirect: "" })).status;

  async function setOut(who, path = "/") {
    const jar = portal.person("jar");
    const { location } = await who.browse((await verify(jar, path)).location);
    return { jar, back: location.pathname + location.search, location };
  }

  async function enter(who, path) {
    const { jar, back } = await setOut(who, path);
    return { jar, answer: await verify(jar, back) };
  }

  test("gets its own cookie through a code, and then the person's name, encoded, with each request", async () => {
    const { jar, answer } = await enter(person, "/page?a=1&b=%C3%A9");
    expect(answer.location.href).toBe("https://wiki.example.org/page?a=1&b=%C3%A9");
    expect(answer.headers.get("set-cookie")).toMatch(
      /^__Host-keystead.visit=[\w-]{43}; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
    );
    const { status, headers } = await verify(jar, "/page");
    expect([status, decodeURIComponent(headers.get("remote-user")), headers.get("remote-groups")]).toEqual([
      200,
      person.name,
      "user",
    ]);
    expect(headers.get("remote-user")).toMatch(/^[^,\P{ASCII}]+$/u);
  });

  test("has a cookie that opens nothing else, and is not opened by the portal's", async () => {
    const { jar } = await enter(person);
    const value = jar.cookies.get("__Host-keystead.visit");
    const session = person.cookies.get("keystead.session");
    expect([await status(jar, "board"), await status(jar, "unknown"), await status(person)]).toEqual([
      401, 401, 401,
    ]);
    jar.cookies.set("keystead.session", value);
    expect(await outcome(jar.get("/me"))).toBe("401 not_signed_in");
    jar.cookies.set("__Host-keystead.visit", session);
    expect(await status(jar)).toBe(401);
  });

  test("takes a code once, for a minute, from the browser that set out, and for itself", async () => {
    const { jar, back } = await setOut(person);
    const { jar: another } = await setOut(person);
    for (const wrong of [
      verify(another, back),
      verify(portal.person("bare"), back),
      verify(jar, back, { name: "board" }),
    ]) {
      expect((await wrong).status).toBe(400);
    }
    expect([(await verify(jar, back)).status, await status(jar)]).toEqual([302, 200]);
    expect([(await verify(jar, back)).status, await status(jar)]).toEqual([400, 401]);
    const late = await setOut(person);
    portal.travel(MINUTE);
    expect((await verify(late.jar, late.back)).status).toBe(400);
  });

  test.each([
    "//evil.example/",
    "/\\evil.example",
    "@evil.example",
    ".evil.example",
    "https://evil.example/",
  ])("never leads on to %s", async (to) => {
    const jar = portal.person("jar");
    const { location: entrance } = await verify(jar, "/");
    entrance.searchParams.set("to", to);
    const { location } = await person.browse(entrance);
    expect((await verify(jar, location.pathname + location.search)).location.origin).toBe(
      "https://wiki.example.org",
    );
  });

  test("shuts a person out at the next check once their role or session is gone, and says so on a page", async () => {
    const leaver = await portal.member("leaver", ["user"]);
    const { jar } = await enter(leaver);
    await ok(leaver.signIn());
    expect(await status(jar)).toBe(200);
    await ok(portal.admin.put("/accounts/leaver/memberships/security-keys", { roles: ["auditor"] }));
    expect([await status(jar), (await setOut(leaver)).location.pathname]).toEqual([403, "/no-access"]);
    expect((await ok(leaver.get("/me/applications"))).items).toEqual([]);
    await ok(leaver.post("/logout"));
    expect([await status(jar), (await setOut(leaver)).location.pathname]).toEqual([401, "/login"]);
  });

  test("cannot share a host name, and so cookies, with the portal or another application", async () => {
    for (const url of ["http://localhost:8080", "https://WIKI.example.org:8443"]) {
      expect((await register("sharing", { url })).body.detail).toMatch(/would share its cookies/);
    }
  });

  test("keeps a session alive while it is used, and ends with it", async () => {
    const { jar } = await enter(person);
    for (const _ of [1, 2]) {
      portal.travel(20 * MINUTE);
      expect(await status(jar)).toBe(200);
    }
    portal.travel(31 * MINUTE);
    expect(await status(jar)).toBe(401);
  });
});
