type Rgb = [number, number, number];

export interface AccentTokens {
  /** For text, links and buttons. */
  accent: string;
  "accent-hover": string;
  /** A tinted background. */
  "accent-soft": string;
  /** Text on the accent and on its hover. */
  "on-accent": string;
}

/** The accent of `app/globals.css` in the light scheme. */
export const BUILT_IN_ACCENT = "#0b7062";

/** WCAG 2 asks 4.5 of ordinary text. The rest covers backgrounds that are a shade closer than those below. */
const MIN_CONTRAST = 4.7;

/** From `app/globals.css`. `closest` is the background that is nearest to the text in luminance. */
const schemes = {
  light: { surface: "#ffffff", closest: "#eceeee", away: "#000000", tint: 0.1, onAccent: "#ffffff" },
  dark: { surface: "#131617", closest: "#212627", away: "#ffffff", tint: 0.13, onAccent: "#0c0e0f" },
};

/** Reads `#rrggbb` and `#rgb`, in any case and with or without the sign. */
export function readColour(text: string): string | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(text.trim().toLowerCase())?.[1];
  return digits && `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`;
}

function toRgb(hex: string): Rgb {
  return [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16)) as Rgb;
}

function mix(from: string, to: string, share: number): string {
  const target = toRgb(to);
  const channels = toRgb(from).map((value, index) =>
    Math.round(value + ((target[index] ?? 0) - value) * share),
  );
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** WCAG 2.2, "relative luminance" */
function luminance(hex: string): number {
  const linear = (value: number): number =>
    value / 255 <= 0.04045 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4;
  const [red, green, blue] = toRgb(hex);
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
}

function contrast(a: string, b: string): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Darkens a colour for the light scheme, or lightens it for the dark one, just until text in it is readable. */
export function accentTokens(colour: string, scheme: keyof typeof schemes): AccentTokens {
  const { surface, closest, away, tint, onAccent } = schemes[scheme];
  const soft = mix(surface, colour, tint);
  const shades = Array.from({ length: 100 }, (_, step) => mix(colour, away, step / 100));
  const isReadable = (shade: string): boolean =>
    [surface, closest, soft].every((background) => contrast(shade, background) >= MIN_CONTRAST);
  const accent = shades.find(isReadable) ?? away;
  return { accent, "accent-hover": mix(accent, away, 0.17), "accent-soft": soft, "on-accent": onAccent };
}

/** The custom properties that put a colour in place of the built-in accent. */
export function accentProperties(colour: string): Record<string, string> {
  const [light, dark] = [accentTokens(colour, "light"), accentTokens(colour, "dark")];
  const names = Object.keys(light) as (keyof AccentTokens)[];
  return Object.fromEntries(
    names.map((name) => [`--color-${name}`, `light-dark(${light[name]}, ${dark[name]})`]),
  );
}
