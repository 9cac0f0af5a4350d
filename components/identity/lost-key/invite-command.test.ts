import { expect, test } from "vitest";
import { inviteCommand } from "./invite-command";

test.each([
  ["admin", "passkeys", "keystead invite --service=passkeys admin"],
  ["night o'clock", "keys $(a); b", "keystead invite --service='keys $(a); b' 'night o'\\''clock'"],
  ["--role", "passkeys", "keystead invite --service=passkeys -- --role"],
])("the account %s in %s stays one word for the shell", (account, service, command) => {
  expect(inviteCommand(account, service)).toBe(command);
});
