import { z } from "zod";

const localPart = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;

/** The ASCII form of a domain, in lower case, or nothing if it is none. */
export function asciiDomain(domain: string): string | undefined {
  if (!/^[\p{L}\p{M}\p{N}.-]+$/u.test(domain)) return undefined;
  try {
    const { hostname } = new URL(`http://${domain}`);
    return /^[a-z\d-]+(\.[a-z\d-]+)*$/.test(hostname) ? hostname : undefined;
  } catch {
    return undefined;
  }
}

export function domainOf(address: string): string | undefined {
  return asciiDomain(address.slice(address.indexOf("@") + 1));
}

/** The part before the @ must be ASCII, so that servers without SMTPUTF8 can deliver to it. */
export function isAddress(text: string): boolean {
  const at = text.indexOf("@");
  return text.length <= 254 && at > 0 && localPart.test(text.slice(0, at)) && domainOf(text) !== undefined;
}

export const addressSchema = z
  .string()
  .trim()
  .refine(isAddress, "Enter a mail address such as name@example.org.");

/** Splits at commas, semicolons and line breaks, and drops the name of `Name <address>`. */
export function splitAddresses(list: string): string[] {
  const entries = list.replace(/"[^"]*"/g, "").split(/[,;\r\n]/);
  return entries.map((entry) => (/<([^<>]*)>\s*$/.exec(entry)?.[1] ?? entry).trim()).filter(Boolean);
}

export const addressListSchema = z
  .string()
  .max(2000, "Use at most 2000 characters.")
  .superRefine((list, check) => {
    const wrong = splitAddresses(list).find((entry) => !isAddress(entry));
    if (wrong)
      check.addIssue(`"${wrong}" is not a mail address. Separate addresses by commas or semicolons.`);
  });
