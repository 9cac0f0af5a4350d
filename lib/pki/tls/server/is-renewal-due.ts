import type { Validity } from "@/lib/formats/x509/issue-certificate";

/** After two thirds of the first certificate's life, unless its issuers would let a successor last no longer. */
export function isRenewalDue([own, ...issuers]: Validity[], now: Date): boolean {
  if (!own) return false;
  const [start, end] = [own.notBefore.getTime(), own.notAfter.getTime()];
  return (
    now.getTime() > start + ((end - start) * 2) / 3 &&
    issuers.every(({ notAfter }) => notAfter > own.notAfter)
  );
}
