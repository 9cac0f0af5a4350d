import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { answersTo, type Hook } from "@/lib/core/hooks";
import { type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { holds } from "@/lib/core/permissions/permission-set";
import { searchText } from "@/lib/core/text";
import { commonVariables, type Variables } from "../templates/variables";
import { type MailTemplate, takesCopies } from "./define-mail-template";
import type { DeclaredTemplate, TemplateSummary } from "./schema";
import { declaredTemplates, defaultsOf, readEdits, readTemplate, requireDeclared } from "./stored-templates";

/** The templates that a feature keeps in its own settings, as far as the caller may see them. */
export const ownTemplates: Hook<(ctx: Context) => Promise<TemplateSummary[]>> = { name: "own templates" };

const groupOrder: string[] = ["People", "Security warnings", "Machines"] satisfies MailTemplate["group"][];

async function summarise(db: Reader, declared: MailTemplate): Promise<TemplateSummary> {
  const { key, group, label, description } = declared;
  const { subject, body, format = "markdown" } = (await readEdits(db, declared)) ?? {};
  const edited = subject !== undefined || body !== undefined;
  return { key, group, label, description, href: `/mail-templates/${key}`, enabled: true, edited, format };
}

export async function listTemplates(ctx: Context, query: ListQuery): Promise<Page<TemplateSummary>> {
  const declared = holds(ctx.actor.rules, "mail:templates:view") ? declaredTemplates(ctx) : [];
  const all = [
    ...(await Promise.all(declared.map((template) => summarise(ctx.db.read, template)))),
    ...(await Promise.all(answersTo(ctx, ownTemplates).map((list) => list(ctx)))).flat(),
  ];
  const rankOf = ({ group }: TemplateSummary): number =>
    groupOrder.includes(group) ? groupOrder.indexOf(group) : groupOrder.length;
  const words = searchText(query.q).split(/\s+/);
  const matching = all
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .filter(({ group, label, description }) =>
      words.every((word) => searchText(group, label, description).includes(word)),
    );
  const start = matching.findIndex(({ href }) => href === query.cursor) + 1;
  return toPage(
    matching.slice(start),
    query,
    ({ href }) => href,
    (summary) => summary,
  );
}

export async function describeTemplate(db: Reader, declared: MailTemplate): Promise<DeclaredTemplate> {
  const { key, label, description } = declared;
  const { subject, body, format } = defaultsOf(declared);
  const variables: Variables = { ...declared.variables, ...commonVariables };
  return {
    key,
    label,
    description,
    ...(await readTemplate(db, declared)),
    fixedText: declared.warning ? declared.body : null,
    takesCopies: takesCopies(declared),
    variables: Object.entries(variables).map(([name, variable]) => ({
      name,
      description: variable.description,
      required: variable.required ?? false,
    })),
    default: { subject, body, format },
  };
}

export function getTemplate(ctx: Context, key: string): Promise<DeclaredTemplate> {
  return describeTemplate(ctx.db.read, requireDeclared(ctx, key));
}
