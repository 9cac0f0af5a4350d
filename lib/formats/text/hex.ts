/** A fingerprint as keytool and browsers print it. This file is safe to import in a page. */
export function colonHex(hex: string): string {
  return hex.toUpperCase().replace(/(..)(?!$)/g, "$1:");
}
