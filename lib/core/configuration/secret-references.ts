import { z } from "zod";

export const secretReferenceSchema = z.union(
  [
    z.strictObject({ env: z.string().min(1).max(200) }),
    z.strictObject({ file: z.string().min(1).max(1000) }),
  ],
  "A secret does not belong in the file. Refer to it, as {env: NAME} or {file: PATH}.",
);
export type SecretReference = z.output<typeof secretReferenceSchema>;

/** Finds a reference's value, if it has one. */
export type SecretSource = (reference: SecretReference) => string | undefined;

export function labelOf(reference: SecretReference): string {
  return "env" in reference ? reference.env : reference.file;
}

/** Gives each secret of an export a variable of its own, even where names differ only in their punctuation. */
export function createReferences(): (kind: string, name: string) => SecretReference {
  const taken = new Set<string>();
  return (kind, name) => {
    const words = `KEYSTEAD ${kind} ${name}`.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
    const stem = words.replace(/[^A-Z\d]+/g, "_").replace(/_$/, "");
    let env = stem;
    for (let count = 2; taken.has(env); count++) env = `${stem}_${count}`;
    taken.add(env);
    return { env };
  };
}
