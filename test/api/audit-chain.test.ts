import { expect, test } from "vitest";
import { audit } from "@/lib/core/audit/audit";
import { writeOrDryRun } from "@/lib/core/database/dry-run";
import { ok, outcome } from "../support/person";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const write = (change) => portal.ctx.db.write(change);
const record = (target = "something") => write((tx) => audit(tx, portal.ctx, "test.recorded", target));
const verify = (query = {}) => ok(portal.admin.get(`/audit/verification?${new URLSearchParams(query)}`));
const faultsOf = async (query) => (await verify(query)).faults.map(({ kind, from, to }) => [kind, from, to]);

/** Adds five events, lets `damage` loose on the tables, and puts them back afterwards. */
async function withDamage(damage, check) {
  for (let n = 0; n < 5; n++) await record();
  const { read } = portal.ctx.db;
  const where = { key: { in: ["auditKey", "auditEnd"] } };
  const [events, settings] = [await read.auditEvent.findMany(), await read.setting.findMany({ where })];
  const last = Math.max(...events.map(({ id }) => id));
  await write((tx) => damage(tx, last));
  try {
    await check(last);
  } finally {
    await write(async (tx) => {
      await tx.auditEvent.deleteMany();
      await tx.auditEvent.createMany({ data: events });
      await tx.setting.deleteMany({ where });
      await tx.setting.createMany({ data: settings });
    });
  }
}

test("a log that two nodes write at once, with failed writes and odd text between, is intact", async () => {
  const { ctx } = await portal.anotherNode();
  for (let round = 0; round < 3; round++) {
    await Promise.all([
      record("half a pair \ud83d, 鍵 and \u2028"),
      writeOrDryRun(portal.ctx.db, true, (tx) => audit(tx, portal.ctx, "test.undone", null)),
      record(null),
    ]);
    await ctx.db.write((tx) => audit(tx, ctx, "test.recorded", "elsewhere"));
  }
  await write(async (tx) => {
    for (let n = 0; n < 510; n++) await audit(tx, portal.ctx, "test.recorded", `one of many, ${n}`);
  });
  const events = await portal.ctx.db.read.auditEvent.count();
  expect(await verify()).toMatchObject({
    intact: true,
    events,
    checkpoint: expect.stringMatching(`^${events}:`),
  });
});

test.each([
  ["at", new Date(0)],
  ["source", "host"],
  ["actor", "someone"],
  ["address", "192.0.2.1"],
  ["action", "test.other"],
  ["target", null],
  ["details", '{"a":1}'],
  ["search", ""],
])("an edit of the column %s names its event", (column, value) =>
  withDamage(
    (tx, last) => tx.auditEvent.update({ where: { id: last - 2 }, data: { [column]: value } }),
    async (last) => expect(await faultsOf()).toEqual([["altered", last - 2, last - 2]]),
  ),
);

test("removed events are named, also the oldest, and known damage can be passed over", () =>
  withDamage(
    (tx, last) => tx.auditEvent.deleteMany({ where: { id: { in: [1, last - 3, last - 2] } } }),
    async (last) => {
      expect(await faultsOf()).toEqual([
        ["removed", 1, 1],
        ["unchecked", 2, 2],
        ["removed", last - 3, last - 2],
        ["unchecked", last - 1, last - 1],
      ]);
      expect(await faultsOf({ after: last - 1 })).toEqual([]);
      expect((await portal.admin.get("/audit/verification?after=99999")).body.detail).toMatch(
        /no event 99999/,
      );
    },
  ));

test("the removal of the newest events stays visible when the log goes on", () =>
  withDamage(
    (tx, last) => tx.auditEvent.deleteMany({ where: { id: { gte: last - 1 } } }),
    async (last) => {
      expect(await faultsOf()).toEqual([["removed", last - 1, last]]);
      await record();
      expect((await faultsOf())[0]).toEqual(["removed", last - 1, last]);
    },
  ));

test("the record of the end cannot be mended from what the rows hold", () =>
  withDamage(
    async (tx, last) => {
      await tx.auditEvent.delete({ where: { id: last } });
      const { id, mac } = await tx.auditEvent.findUnique({ where: { id: last - 1 } });
      await tx.setting.update({ where: { key: "auditEnd" }, data: { value: `${id} ${mac}` } });
    },
    async (last) => {
      expect(await faultsOf()).toEqual([["cut-off", last, last]]);
      await record();
      expect(await faultsOf()).toEqual([["altered", last, last]]);
    },
  ));

test("a log that was emptied, with its key, does not pass for a new one, also after a restart", () =>
  withDamage(
    async (tx) => {
      await tx.auditEvent.deleteMany();
      await tx.setting.deleteMany({ where: { key: { in: ["auditKey", "auditEnd"] } } });
    },
    async () => {
      await portal.anotherNode();
      expect(await faultsOf()).toEqual([["cut-off", 1, 1]]);
      await record();
      expect(await faultsOf()).toEqual([["restarted", 1, 1]]);
    },
  ));

test("added events are found, wherever they stand, and stop no work", () =>
  withDamage(
    async (tx, last) => {
      const copy = await tx.auditEvent.findUnique({ where: { id: last } });
      await tx.auditEvent.createMany({
        data: [
          { ...copy, id: -1 },
          { ...copy, id: last + 1, mac: null },
        ],
      });
    },
    async (last) => {
      await record();
      expect((await faultsOf()).slice(0, 2)).toEqual([
        ["altered", -1, -1],
        ["unsigned", last + 1, last + 1],
      ]);
    },
  ));

test("only a checkpoint shows that the log was put back to an earlier state", async () => {
  let checkpoint;
  await withDamage(
    async () => {},
    async () => {
      await record("to be hidden");
      ({ checkpoint } = await verify());
      await record();
      expect(await faultsOf({ checkpoint })).toEqual([]);
    },
  );
  await record("in its place");
  const id = Number.parseInt(checkpoint, 10);
  expect([await faultsOf(), await faultsOf({ checkpoint })]).toEqual([[], [["rewritten", id, id]]]);
  expect(await outcome(portal.admin.get("/audit/verification?checkpoint=7"))).toBe("400 invalid_input");
});
