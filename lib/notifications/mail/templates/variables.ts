export interface Variable {
  description: string;
  /** Its value is a link with a live token, which only the mail's own recipient may see. */
  secret?: true;
  /** The mail is useless without it, so an edit cannot leave it out. */
  required?: true;
  /** Only for templates that come from another program. The editor offers it last. */
  alias?: true;
}

export type Variables = Record<string, Variable>;
export type Values = Record<string, string>;

/** Every template has these. */
export const commonVariables = {
  ORGANISATION: { description: "The organisation's name, from Settings → Branding" },
  PORTAL_HOST: { description: "The portal's host name" },
  PORTAL_URL: { description: "The portal's address" },
} as const satisfies Variables;

/** Replaces each `${NAME}` and `$<NAME>`, in one pass, so that a value is never read as a template. */
export function substitute(text: string, valueFor: (name: string) => string): string {
  return text.replace(/\$\{([^{}\n]{0,100})\}|\$<(\w{1,100})>/g, (_, braced?: string, angled?: string) =>
    valueFor((braced ?? angled ?? "").trim().toUpperCase()),
  );
}

/** How a template names a variable. */
export function reference(name: string): string {
  return `\${${name}}`;
}
