/** What Keystead writes. */
export const storeFormats = ["pkcs12", "pkcs12-legacy", "jks", "jceks", "pem"] as const;

export type StoreFormat = (typeof storeFormats)[number];

export const formatNames: Record<StoreFormat, string> = {
  pkcs12: "PKCS#12",
  "pkcs12-legacy": "PKCS#12 (legacy)",
  jks: "JKS",
  jceks: "JCEKS",
  pem: "PEM",
};

/** Says who could not use a store under these passwords, if anyone. */
export function passwordCaveats(format: StoreFormat, password: string, keyPassword: string): string[] {
  if (format === "pem") return [];
  return [
    format !== "jks" &&
      /[^ -~]/.test(password + keyPassword) &&
      "The password has characters outside ASCII, so keytool 17 and Java 17 cannot open this file.",
    password.length < 6 &&
      "The password has fewer than six characters, so keytool will refuse to change this file.",
    format.startsWith("pkcs12") &&
      keyPassword !== password &&
      "keytool and openssl cannot use a PKCS#12 key whose password differs from the store's.",
  ].filter((caveat) => caveat !== false);
}

/** To a reader, legacy PKCS#12 is not a format of its own. */
export function reportedFormat(format: StoreFormat): Exclude<StoreFormat, "pkcs12-legacy"> {
  return format === "pkcs12-legacy" ? "pkcs12" : format;
}
