import { expect, test } from "vitest";
import { readConfig } from "./config";

test("without settings, the portal is on loopback at localhost:3000", () => {
  expect(readConfig({ PORT: "", DATABASE_URL: " " })).toMatchObject({
    host: "127.0.0.1",
    url: "http://localhost:3000",
    rpId: "localhost",
    databaseUrl: undefined,
    rateLimit: true,
  });
});

test("the address is read as a browser would write it", () => {
  expect(
    readConfig({ KEYSTEAD_URL: "HTTPS://Keys.Example.org:443/\r", KEYSTEAD_RATE_LIMIT: "OFF" }),
  ).toMatchObject({
    url: "https://keys.example.org",
    rpId: "keys.example.org",
    rateLimit: false,
  });
});

test.each([
  ["PORT", "http", /number/],
  ["KEYSTEAD_URL", "keys.example.org", /such as https/],
  ["KEYSTEAD_URL", "http://keys.example.org", /must start with https/],
  ["KEYSTEAD_URL", "https://192.0.2.1", /IP address/],
  ["KEYSTEAD_URL", "https://[::1]", /IP address/],
  ["KEYSTEAD_URL", "https://example.org/keys", /no path/],
  ["KEYSTEAD_MASTER_KEY", "hunter2", /32 bytes/],
  ["DATABASE_URL", "mysql://user:hunter2@db", /postgresql/],
  ["SMTP_URL", "http://user:hunter2@mail", /smtp:/],
  ["KEYSTEAD_TRUSTED_PROXIES", "everyone", /addresses or networks/],
])("%s=%s is refused by name, without repeating a secret", (name, value, reason) => {
  const read = () => readConfig({ [name]: value });
  expect(read).toThrow(new RegExp(`^${name} .*${reason.source}`));
  expect(read).not.toThrow(/hunter2/);
});
