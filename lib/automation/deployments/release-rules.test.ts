import { expect, test } from "vitest";
import { whyNotFollowed } from "./release-rules";

const key = { id: "key-1", spki: Buffer.from("public") };

test.each([
  ["generated for its entry", "generated", {}, undefined],
  ["uploaded for its entry", "uploaded", {}, undefined],
  ["copied there", "copied", {}, /was copied from another entry.*belongs on "web"/],
  ["renamed to it", "renamed", {}, /by a rename/],
  ["restored", "restored", {}, /from an earlier version/],
  ["of unknown origin", "unknown", {}, /unknown origin/],
  ["copied, and there when the deployment was saved", "copied", { approvedKeys: '["key-1"]' }, undefined],
  ["copied, and approved by its public key", "copied", { approvedKeys: '["cHVibGlj"]' }, undefined],
  ["copied, and on the host already", "copied", { deliveredKeys: '["key-1"]' }, undefined],
  [
    "copied over an approved one",
    "copied",
    { approvedKeys: '["key-0"]', deliveredKeys: '["key-0"]' },
    /copied/,
  ],
])("a deployment and a key that was %s", (_, keyOrigin, known, objection) => {
  const deployment = { approvedKeys: "[]", deliveredKeys: "[]", host: { name: "web" }, ...known };
  const why = whyNotFollowed(deployment, { alias: "site", key, keyOrigin, chain: [] });
  expect(why).toEqual(objection && expect.stringMatching(objection));
});
