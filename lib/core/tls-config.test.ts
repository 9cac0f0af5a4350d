import { expect, test } from "vitest";
import { readConfig } from "./config";

test.each([
  [{ KEYSTEAD_TLS_CERT: "a.pem", KEYSTEAD_TLS_AUTHORITY: "root" }, /Set only one of/],
  [{ KEYSTEAD_TLS_KEY: "a.key" }, /needs KEYSTEAD_TLS_CERT/],
  [{ KEYSTEAD_TLS_CERT: "a.pem", KEYSTEAD_URL: "http://localhost:3000" }, /must start with https/],
  [{ KEYSTEAD_CLIENT_CERTS: "required" }, /serve TLS itself/],
  [{ KEYSTEAD_CLIENT_CERTS: "yes" }, /none, optional or required/],
  [{ KEYSTEAD_CLIENT_CERT_HEADER: "Client-Cert" }, /needs KEYSTEAD_TRUSTED_PROXIES/],
  [{ KEYSTEAD_PKI_URL: "ldap://pki.example.org" }, /KEYSTEAD_PKI_URL must be an address/],
  [{ KEYSTEAD_ACME_RESOLVERS: "dns.example.org" }, /must list addresses/],
])("%j stops the start", (environment, message) => {
  expect(() => readConfig(environment)).toThrow(message);
});
