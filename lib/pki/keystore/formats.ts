// This file is safe to import in a page.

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

/** Says who could not open a store under this password, if anyone. */
export function passwordCaveat(format: StoreFormat, password: string): string | undefined {
  if (format === "pem") return undefined;
  if (format !== "jks" && /[^ -~]/.test(password))
    return "The password has characters outside ASCII, so keytool 17 and Java 17 cannot open this file.";
  if (password.length < 6)
    return "The password has fewer than six characters, so keytool will refuse to change this file.";
  return undefined;
}

/** To a reader, legacy PKCS#12 is not a format of its own. */
export function reportedFormat(format: StoreFormat): Exclude<StoreFormat, "pkcs12-legacy"> {
  return format === "pkcs12-legacy" ? "pkcs12" : format;
}
