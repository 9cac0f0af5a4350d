/** How a mail's HTML names the logo, which travels inside the mail (RFC 2392). */
export const LOGO_CID = "logo@keystead.invalid";

/** Points the logo at another address, or leaves it out. */
export function withLogoAt(html: string, address: string | undefined): string {
  const source = `cid:${LOGO_CID}`;
  if (address) return html.replaceAll(source, address);
  return html.replace(/<img [^<>]*>/g, (tag) => (tag.includes(source) ? "" : tag));
}
