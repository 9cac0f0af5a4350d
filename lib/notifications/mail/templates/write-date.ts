/** Such as "24 December 2026 at 22:40 UTC". The reader's time zone is not known. */
export function writeDate(date: Date): string {
  const day = date.toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return `${day} at ${date.toISOString().slice(-13, -8)} UTC`;
}
