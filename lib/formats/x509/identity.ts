import { fieldError } from "@/lib/core/errors";
import { isEmptyName, labelledAttributes, type Name } from "../names/name";
import type { Certificate } from "./certificate";
import { type Extension, extensionOids } from "./extensions";

/** Who a certificate or a request is for, and what it may be used for. */
export interface Identity {
  subject: Name;
  extensions: Extension[];
}

/** Refuses an identity that other programs would refuse, and applies RFC 5280's rule for an empty subject. */
export function checkedIdentity({ subject, extensions }: Identity): Identity {
  const country = labelledAttributes(subject).find(
    ({ label, value }) => label === "Country" && value.length !== 2,
  );
  if (country && country.value !== "Unknown")
    throw fieldError(
      "subject",
      `C takes a country's two-letter code, such as DE, and not "${country.value}".`,
    );
  if (!isEmptyName(subject)) return { subject, extensions };
  const isNames = ({ oid }: Extension): boolean => oid === extensionOids.subjectAlternativeName;
  if (!extensions.some(isNames))
    throw fieldError("subject", "Give a subject, or at least one alternative name.");
  // §4.2.1.6: the alternative names are then critical.
  return {
    subject,
    extensions: extensions.map((each) => (isNames(each) ? { ...each, critical: true } : each)),
  };
}

const aboutHolder: string[] = [
  extensionOids.subjectAlternativeName,
  extensionOids.keyUsage,
  extensionOids.extendedKeyUsage,
  extensionOids.basicConstraints,
  extensionOids.nameConstraints,
];

/** What a renewal keeps: the names and usages, and nothing that spoke of the old issuer or key. */
export function identityOf({ subject, extensions }: Certificate): Identity {
  return { subject, extensions: extensions.filter(({ oid }) => aboutHolder.includes(oid)) };
}
