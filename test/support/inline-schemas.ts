const NAMED = "#/components/schemas/";

/** The OpenAPI document with each named schema in place of its `$ref`. */
export function inlineSchemas(document) {
  function inline(node) {
    if (typeof node !== "object" || node === null) return node;
    if (Array.isArray(node)) return node.map(inline);
    const { $ref, ...beside } = node;
    if ($ref?.startsWith(NAMED)) {
      const named = document.components.schemas[$ref.slice(NAMED.length)];
      if (!named) throw new Error(`${$ref} leads nowhere`);
      return inline({ ...named, ...beside });
    }
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, inline(value)]));
  }
  return inline(document);
}
