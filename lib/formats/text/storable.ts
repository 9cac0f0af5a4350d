/** A file's text may hold what a database column or an address cannot. */
export function storable(text: string): string {
  return text.toWellFormed().replace(/\p{Cc}|^\.(?=\.?$)|^$/gu, "_");
}
