import { nameKey, searchText } from "@/lib/core/text";

export function columnsOf<Fields extends { name: string; description: string }>(
  fields: Fields,
): Fields & { nameKey: string; search: string } {
  return { ...fields, nameKey: nameKey(fields.name), search: searchText(fields.name, fields.description) };
}
