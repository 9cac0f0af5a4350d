import { createReferences } from "@/lib/core/configuration/secret-references";
import { sectionsInOrder } from "@/lib/core/configuration/section";
import type { Context } from "@/lib/core/context";
import { onDemand } from "@/lib/core/on-demand";

const HEADING = `# Keystead's configuration, for \`keystead config apply\`.
# A secret is a reference, {env: NAME} or {file: PATH}. One without a value keeps what is stored.
`;

export async function exportConfiguration(ctx: Context): Promise<string> {
  const refer = createReferences();
  const document: Record<string, unknown> = {};
  for (const section of sectionsInOrder(ctx)) document[section.key] = await section.read(ctx, refer);
  return HEADING + onDemand("yaml").stringify(document, { lineWidth: 0, aliasDuplicateObjects: false });
}
