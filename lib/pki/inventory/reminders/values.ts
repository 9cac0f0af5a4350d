import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { colonHex } from "@/lib/formats/text/hex";
import { storable } from "@/lib/formats/text/storable";
import { writeDate } from "@/lib/notifications";
import type { InventoryItem } from "../schema";
import type { ReminderValues } from "./template";

type Subject = Pick<
  InventoryItem,
  "title" | "subject" | "issuer" | "alternativeNames" | "notAfter" | "sha256" | "places"
>;

export function reminderValues(ctx: Context, certificate: Subject): ReminderValues {
  const days = Math.max(0, Math.ceil((Date.parse(certificate.notAfter) - ctx.clock.now().getTime()) / DAY));
  return {
    CERTIFICATE_NAME: storable(certificate.title),
    EXPIRES: days === 0 ? "has expired" : `expires in ${counted(days, "day")}`,
    EXPIRY_DATE: writeDate(new Date(certificate.notAfter)),
    DAYS_LEFT: String(days),
    SUBJECT: certificate.subject,
    ISSUER: certificate.issuer,
    ALTERNATIVE_NAMES: certificate.alternativeNames.map(storable).join(", "),
    FINGERPRINT: colonHex(certificate.sha256),
    KEYSTORES: certificate.places.map(({ keystore, alias }) => `${keystore} (${alias})`).join(", ") || "none",
    CERTIFICATE_LINK: `${ctx.config.url}/certificates?open=${certificate.sha256}`,
  };
}

/** For a preview and a test mail. */
export function sampleValues(ctx: Context): ReminderValues {
  return reminderValues(ctx, {
    title: "www.example.org",
    subject: "CN=www.example.org,O=Example",
    issuer: "CN=Example CA,O=Example",
    alternativeNames: ["DNS:www.example.org", "DNS:example.org"],
    notAfter: after(ctx.clock.now(), 14 * DAY).toISOString(),
    sha256: "0123456789abcdef".repeat(4),
    places: [{ keystore: "web", alias: "tomcat", role: "own" }],
  });
}
