interface Variable {
  description: string;
  /** Its value is a link with a live token, which only the mail's own recipient may see. */
  secret?: true;
}

export type Variables = Record<string, Variable>;
export type Values = Record<string, string>;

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
