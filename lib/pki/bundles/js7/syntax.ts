/** HOCON that is taken as it stands, such as a substitution. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** `undefined` leaves a key out. */
export type Hocon = string | boolean | Verbatim | Hocon[] | { [key: string]: Hocon | undefined };

/** Every text is a JSON string, inside which HOCON substitutes nothing. */
export function toHocon(value: Hocon, indent = ""): string {
  if (typeof value !== "object") return JSON.stringify(value);
  if (value instanceof Verbatim) return value.text;
  const inner = `${indent}  `;
  if (Array.isArray(value))
    return `[\n${value.map((item) => `${inner}${toHocon(item, inner)}\n`).join("")}${indent}]`;
  const fields = Object.entries(value).flatMap(([key, field]) => {
    if (field === undefined) return [];
    const [name, text] = [
      /^(?!include$)[a-z][\w-]*$/i.test(key) ? key : JSON.stringify(key),
      toHocon(field, inner),
    ];
    return `${inner}${name}${text.startsWith("{") ? "" : " ="} ${text}\n`;
  });
  return `{\n${fields.join("")}${indent}}`;
}

/** A value for `java.util.Properties`, which strips leading spaces and reads backslashes. Passwords here are ASCII. */
export function propertyValue(text: string): string {
  return text.replace(/\\|^ /g, "\\$&");
}

/** Jetty trims values, expands `${…}` and reads prefixes. Its OBF form, which hides nothing, survives all that. */
export function jettyPassword(text: string): string {
  if (/^\w+$/.test(text)) return text;
  const bytes = [...Buffer.from(text)];
  const groups = bytes.map((byte, index) => {
    const mirror = bytes[bytes.length - 1 - index] ?? 0;
    return ((127 + byte + mirror) * 256 + (127 + byte - mirror)).toString(36).padStart(4, "0");
  });
  return `OBF:${groups.join("")}`;
}
