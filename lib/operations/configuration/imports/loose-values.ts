// Values as other programs and people write them.

const yes = /^(true|yes|y|1|x|on|wahr|ja|vrai|oui|verdadero|s[ií])$/i;
const no = /^(false|no|n|0|off|falsch|nein|faux|non|falso|-|)$/i;

/** Undefined for what is neither. */
export function toBoolean(value: unknown): boolean | undefined {
  const text = String(value ?? "").trim();
  if (yes.test(text)) return true;
  return no.test(text) ? false : undefined;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isBlank(value: unknown): boolean {
  if (typeof value === "object" && value !== null) return Object.values(value).every(isBlank);
  return String(value ?? "").trim() === "";
}

/** A list, or text with commas, semicolons, bars or line breaks between its entries. */
export function toList(value: unknown): string[] {
  const entries = Array.isArray(value) ? value : String(value ?? "").split(/[,;|\n]/);
  return entries.map((entry) => String(entry).trim()).filter(Boolean);
}

/** Case, spaces and punctuation do not count in the name of a column or key. */
export function fieldKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Hands out an object's values by key, and remembers which nobody asked for. */
export class Fields {
  private readonly unread: Map<string, { name: string; value: unknown }>;

  constructor(source: unknown) {
    const entries = Object.entries(isRecord(source) ? source : {});
    this.unread = new Map(entries.map(([name, value]) => [fieldKey(name), { name, value }]));
  }

  /** The value of the first of these keys that is there. Null counts as missing. */
  take(...names: string[]): unknown {
    const key = names.map(fieldKey).find((candidate) => this.unread.has(candidate)) ?? "";
    const value = this.unread.get(key)?.value;
    this.unread.delete(key);
    return value ?? undefined;
  }

  /** The keys that were not taken, and hold something. */
  get rest(): string[] {
    return [...this.unread.values()]
      .filter(({ value }) => !isBlank(value))
      .map(({ name }) => name.slice(0, 80));
  }
}
