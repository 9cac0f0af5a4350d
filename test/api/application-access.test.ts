import { beforeAll, describe, expect, test } from "vitest";
import { ok, outcome } from "../support/person";
import { sharedPortal } from "../support/portal";

describe("what an application depends on", () => {
  const portal = sharedPortal();
  const invite = (sender, account, roles) => outcome(sender.post("/invitations", { account, roles }));
  beforeAll(async () => {
    const { admin } = portal;
    await ok(admin.post("/roles", { name: "payroll" }));
    await ok(admin.post("/roles", { name: "inviter", grants: ["identity:accounts", "identity:roles:view"] }));
    await ok(admin.post("/roles", { name: "admitter", grants: ["applications:admit"] }));
    const wages = { name: "wages", type: "forward-auth", url: "https://wages.example.org" };
    await ok(admin.post("/applications", { ...wages, roles: ["payroll", "user"], service: "security-keys" }));
    await portal.member("clerk", ["payroll"]);
  });

  test("its role is not given, nor its holder taken over, by someone who cannot enter", async () => {
    const inviter = await portal.member("inviter", ["inviter"]);
    expect((await ok(inviter.get("/roles/payroll"))).grantable).toBe(false);
    expect(await invite(inviter, "second self", ["payroll"])).toBe("403 not_grantable");
    expect(await invite(inviter, "clerk", [])).toBe("403 not_grantable");
    const own = inviter.put("/accounts/inviter/memberships/passkeys", { roles: ["inviter", "payroll"] });
    expect(await outcome(own)).toBe("403 not_grantable");
    expect(await invite(inviter, "anyone", ["user"])).toBe("201");
  });

  test.each(["payroll", "admitter"])("its role is given by someone who has %s", async (role) => {
    const inviter = await portal.member(`with ${role}`, ["inviter", role]);
    expect(await invite(inviter, `guest of ${role}`, ["payroll"])).toBe("201");
  });

  test("its role cannot be deleted, and switching its service off is warned of", async () => {
    await ok(portal.admin.delete("/accounts/clerk"));
    await ok(portal.admin.post("/roles", { name: "unheld" }));
    await ok(portal.admin.patch("/applications/wages", { roles: ["unheld"] }));
    expect((await portal.admin.delete("/roles/unheld")).body.detail).toMatch(
      /gives access to the application "wages"/,
    );
    const trial = { service: "security-keys", changes: { disabled: true } };
    expect((await ok(portal.admin.post("/login-policy/preview", trial))).closedApplications).toEqual([
      "wages",
    ]);
  });

  test("a browser that asks for one which is gone gets a page", async () => {
    const { status, text } = await portal.admin.browse("/auth/enter?application=gone&state=s&to=/");
    expect([status, text]).toEqual([401, expect.stringContaining("This sign-in cannot go on")]);
  });
});
