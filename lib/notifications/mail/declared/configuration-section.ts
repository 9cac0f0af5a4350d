import { applyEach, entriesOf, type Section } from "@/lib/core/configuration/section";
import { parseInput } from "@/lib/core/parse-input";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { changeTemplate, draftTemplate } from "./edit-template";
import { templateChangesSchema } from "./schema";
import { declaredTemplates, readEdits, requireDeclared } from "./stored-templates";

export const mailTemplatesSection: Section = {
  key: "mailTemplates",
  position: 35,

  async read(ctx) {
    const entries = [];
    for (const declared of declaredTemplates(ctx)) {
      const edits = await readEdits(ctx.db.read, declared);
      if (edits) entries.push({ name: declared.key, ...edits });
    }
    return entries;
  },

  apply: async (tx, ctx, value) =>
    applyEach("mail template", await entriesOf("mail template", value), async ({ name, ...given }) => {
      const declared = requireDeclared(ctx, name);
      const changes = parseInput(templateChangesSchema, given);
      const { changed } = await draftTemplate(tx, declared, changes);
      if (changed.length === 0) return undefined;
      requireStepUp(ctx, "mail:templates:manage");
      await changeTemplate(tx, ctx, declared, changes);
      return { action: "update", details: changed };
    }),
};
